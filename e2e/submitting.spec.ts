import { approve, checkFeed, inboxItem, press, submitBlog } from "./support/blogs";
import { feedLink, htmlPage, publish, rssFeed } from "./support/feeds";
import { expect, testWithOnePlanet } from "./support/fixtures";
import { signUp } from "./support/people";

const test = testWithOnePlanet();

for (const javaScriptEnabled of [true, false]) {
  const mode = javaScriptEnabled ? "on" : "off";
  test.describe(`with JavaScript ${mode}`, () => {
    test.use({ javaScriptEnabled });

    test("a blogger picks a feed, is rejected, mends it and is approved", async ({ page, blog, pageOf }) => {
      const all = publish(blog, `Everything ${mode}`, ["A recipe", "A comet"]);
      const sky = publish(blog, `Sky ${mode}`, ["A comet"]);
      await signUp(page);
      await checkFeed(page, blog.serve("/", htmlPage(feedLink(all.url, "All posts") + feedLink(sky.url, "Sky posts"))));
      await page.getByRole("link", { name: "Sky posts" }).click();
      await expect(page.getByRole("article")).toContainText(["A comet"]);
      await page.getByLabel("Name").fill(" ");
      await page.getByLabel("Note for the moderators").fill("Mostly comets.");
      await press(page, "Submit for review", "Enter the name to show");
      await expect(page.getByLabel("Note for the moderators")).toHaveValue("Mostly comets.");
      await page.getByLabel("Name").fill("BEST BLOG");
      await press(page, "Submit for review", "Waiting for review");
      await checkFeed(page, sky.site);
      await expect(page.getByText("is waiting for a moderator")).toBeVisible();

      const moderator = await pageOf("moderator");
      const item = await inboxItem(moderator, "BEST BLOG");
      await item.getByRole("button", { name: "Reject" }).click();
      await expect(item.getByLabel("Reason")).toHaveAccessibleDescription(/Give a reason/);
      await item.getByLabel("Reason").fill("Please use the blog’s real name.");
      await press(moderator, "Reject", "Rejected.");

      await page.goto("/account");
      await expect(page.getByText("Please use the blog’s real name.")).toBeVisible();
      await page.getByRole("link", { name: "Mend and resubmit" }).click();
      await expect(page.getByLabel("Note for the moderators")).toHaveValue("Mostly comets.");
      await page.getByLabel("Name").fill(sky.name);
      await press(page, "Submit for review", "Waiting for review");
      await expect(page.getByRole("link", { name: "Mend and resubmit" })).toBeHidden();
      await expect(await inboxItem(moderator, sky.name)).toContainText("BEST BLOG: rejected");
      await approve(moderator, sky.name);
      await checkFeed(page, sky.site);
      await expect(page.getByText(`already a member, as ${sky.name}`)).toBeVisible();
    });
  });
}

test("each failure says what went wrong and what to try, and keeps the address", async ({ page, blog }) => {
  const failures: [string, RegExp][] = [
    ["not an address", /not a web address. Enter one such as/],
    [blog.origin.replace("http", "ftp"), /not a web address/],
    [blog.origin.replace("//", "//me:secret@"), /holds a user name or password/],
    [`${blog.origin}/nothing`, /404: there is nothing at that address/],
    [blog.serve("/locked", { status: 403 }), /refuses the planet. Check for a password/],
    [blog.serve("/broken", { status: 500 }), /fault of its own. Try again later/],
    [blog.serve("/dropped", (request) => request.socket.destroy()), /cut off/],
    [blog.serve("/loop", { status: 302, headers: { location: "/loop" } }), /redirect/],
    [blog.serve("/plain", htmlPage("")), /names no feed.*paste its address/],
    [blog.serve("/stale", htmlPage(feedLink("/nothing"))), /names the feed .* could not be read/],
    [blog.serve("/data", '{"a": 1}'), /not an RSS, Atom or JSON feed/],
  ];
  await signUp(page);
  for (const [address, message] of failures) {
    await checkFeed(page, address);
    await expect(page.getByLabel("Blog or feed address")).toHaveAccessibleDescription(message);
    await expect(page.getByLabel("Blog or feed address")).toHaveValue(address);
  }
  blog.serve("/plain/index.xml", rssFeed(blog.origin, ["Found at a usual path"]));
  await checkFeed(page, `${blog.origin}/plain`);
  await expect(page.getByRole("article")).toContainText("Found at a usual path");
});

test("nothing of a waiting, rejected or withdrawn blog is public", async ({ page, blog, planet, request, pageOf }) => {
  const [moderator, reader] = await Promise.all([pageOf("moderator"), pageOf("reader")]);
  await signUp(page);
  const posts = [{ title: "Unapproved words", tags: ["draft"], extra: "<author>Drafter</author>" }];
  await submitBlog(page, publish(blog, "Unapproved one", posts).url);
  await press(page, "Withdraw", "Your request is withdrawn");
  await submitBlog(page, publish(blog, "Unapproved two", posts).url);
  await (await inboxItem(moderator, "Unapproved two")).getByLabel("Reason").fill("Unapproved for a reason");
  await press(moderator, "Reject", "Rejected.");
  await submitBlog(page, publish(blog, "Unapproved three", posts).url);
  await planet.run(["refresh", "--all"]);

  const lists = `/ /blogs /categories /archive /archive/${new Date().getUTCFullYear()} /log /search?q=words /timeline
    /timeline/start /account /moderate /feed.json /atom.xml /rss.xml /opml.xml /foaf.xml /sitemap.xml`.split(/\s+/);
  const own = ["one", "two", "three"].flatMap((n) =>
    ["", "/feed.json", "/claim", "/manage"].map((rest) => `/blogs/unapproved-${n}${rest}`),
  );
  for (const path of lists)
    for (const client of [request, reader.request])
      expect(await (await client.get(path)).text(), path).not.toMatch(/unapproved/i);
  for (const path of [...own, "/tags/draft", "/authors/drafter", "/moderate"])
    expect((await reader.request.get(path)).status(), path).toBe(404);
  await expect(await inboxItem(moderator, "Unapproved three")).toContainText("Unapproved words");
});
