import { linkIn } from "@/test/smtp-server";
import { approve } from "./support/blogs";
import { feedLink, htmlPage, rssFeed } from "./support/feeds";
import { expect, testWithMail } from "./support/fixtures";
import { latinWords, textOfPage } from "./support/latin-words";
import { addPerson, newPerson, signIn } from "./support/people";

const test = testWithMail();
test.use({ locale: "ja-JP" });

test("a blogger signs up, submits, is approved and reads in Japanese, mails included", async ({
  page,
  planet,
  blog,
  smtp,
  browser,
}) => {
  const person = newPerson("星野");
  const site = `${blog.origin}/1`;
  const post = { title: "冬の星座", html: "今夜はオリオン座がとてもよく見えました。" };
  const feed = blog.serve("/1/feed.xml", rssFeed(site, [post], { title: "星の日記" }));
  blog.serve("/1", htmlPage(feedLink(feed)));
  const expectNoEnglish = async () => expect.soft(latinWords(await textOfPage(page)), page.url()).toEqual([]);
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  async function mailAbout(subject: RegExp) {
    const mail = await smtp.waitFor(person.email, subject);
    expect.soft(latinWords(`${mail.subject} ${mail.text}`)).toEqual([]);
    return mail;
  }

  await page.goto("/signup");
  await expectNoEnglish();
  await page.getByLabel("名前").fill(person.name);
  await page.getByLabel("メールアドレス").fill(person.email);
  await page.getByLabel("パスワード").fill(person.password);
  await press("アカウントを作成");
  await expect(page).not.toHaveURL(/signup/);
  await expectNoEnglish();
  await page.goto(linkIn(await mailAbout(/確認/), "/confirm"));
  await expectNoEnglish();
  await press("アドレスを確認");
  await expect(page).not.toHaveURL(/token/);

  await page.goto("/submit");
  const address = page.getByRole("main").getByRole("textbox").first();
  await address.fill(`${blog.origin}/nothing`);
  await address.press("Enter");
  await expect(page.getByRole("main").getByRole("alert")).toContainText("404");
  await expectNoEnglish();
  await address.fill(site);
  await address.press("Enter");
  await expect(page.getByRole("article")).toContainText(post.html);
  await expectNoEnglish();
  await press("申請する");
  await expect(page).toHaveURL(/account/);
  await expectNoEnglish();

  const moderator = await browser.newPage({ locale: "en-GB" });
  await signIn(moderator, await addPerson(planet, "moderator"));
  await approve(moderator, "星の日記");
  await moderator.close();
  await mailAbout(/星の日記/);

  await expect(async () => {
    await page.goto("/timeline");
    await expect(page.getByRole("article")).toContainText(post.html, { timeout: 1000 });
  }).toPass();
  for (const path of ["/timeline", "/", "/languages/ja", "/posts/1", "/search?q=星座", "/account"]) {
    await page.goto(path);
    await expectNoEnglish();
  }
});
