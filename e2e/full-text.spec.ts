import { approve, submitBlog } from "./support/blogs";
import { publish } from "./support/feeds";
import { expect, test } from "./support/fixtures";

const PROSE = `<p>${"The arch took two hundred bricks, and each was cut by hand. ".repeat(6)}</p>`.repeat(3);

test("an owner previews the full text of a feed of summaries, and readers then get it", async ({
  page,
  blog,
  pageOf,
}) => {
  const [owner, moderator] = await Promise.all([pageOf("reader"), pageOf("moderator")]);
  const { name, slug, url } = publish(blog, "Pottery", ["Kiln", "Glaze"]);
  const body = `<title>Kiln</title><nav>Site menu</nav><article><h1>Kiln</h1>${PROSE}</article>`;
  blog.serve(`/${slug}/Kiln`, { headers: { "content-type": "text/html" }, body });
  await submitBlog(owner, url);
  await approve(moderator, name);
  const expectOnPage = (text: string) =>
    expect(async () => {
      await page.goto(`/blogs/${slug}`);
      await expect(page.getByRole("article").first()).toContainText(text, { timeout: 200 });
    }).toPass();
  await expectOnPage("All about Kiln.");

  await owner.goto(`/blogs/${slug}/manage`);
  await owner.getByRole("button", { name: "Preview full text" }).click();
  await expect(owner.locator("#full-text")).toContainText(/two hundred bricks.*The summary would stay.*404/s);
  await owner.getByRole("button", { name: "Use full text" }).click();
  await expectOnPage("two hundred bricks");

  await owner.getByRole("button", { name: "Go back to summaries" }).click();
  await expectOnPage("All about Kiln.");
});
