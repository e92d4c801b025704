import { rssFeed } from "./support/feeds";
import { expect, testWithOnePlanet } from "./support/fixtures";
import { picture } from "./support/picture";

const test = testWithOnePlanet();
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

test("on a blog's page, no form throws away what is typed in another, or a file of its own", async ({
  planet,
  blog,
  pageOf,
}) => {
  await planet.importFeeds([{ name: "Notes", url: blog.serve("/feed", rssFeed(blog.origin, ["Cats", "Dogs"])) }]);
  await planet.run(["refresh", "--all"]);
  const page = await pageOf("moderator");
  await page.goto("/blogs/notes/manage", { waitUntil: "networkidle" });
  const description = page.getByLabel("Description");
  await description.fill("Half a thought");

  await page.getByLabel("Tag, word or author").fill("cats");
  await press(page, "Preview filter");
  await page.getByLabel("Reason for the filter").fill("Off topic");
  await press(page, "Use this filter");
  await expect(page.getByLabel("Reason for removing a filter")).toBeVisible();
  await page.getByLabel("The post’s address").fill(`${blog.origin}/nowhere`);
  await press(page, "Find out");
  await expect(page.getByText("Not in the feed.")).toBeVisible();
  await page.getByLabel("Reason for these settings").fill("Tidying");
  await press(page, "Save settings");
  await expect(page.getByText("Saved.", { exact: true })).toBeVisible();
  await expect(description).toHaveValue("Half a thought");

  await page.getByLabel("Hold threshold").fill("9");
  await expect(page.getByText("Saved.", { exact: true })).toBeHidden();

  await page.getByLabel("Face", { exact: true }).setInputFiles(await picture());
  await press(page, "Save name and face");
  await expect(page.getByLabel("Reason for the edit")).toHaveAttribute("aria-invalid", "true");
  await page.getByLabel("Reason for the edit").fill("A new face");
  await press(page, "Save name and face");
  await expect(page.getByLabel("Remove it")).toBeVisible();
  await expect(page.getByLabel("Hold threshold")).toHaveValue("9");
  expect(await planet.sql`select description from blogs`).toEqual([{ description: "Half a thought" }]);
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("a refused form keeps its text and asks for its file again, also after a fault of the planet", async ({
    planet,
    pageOf,
  }) => {
    const page = await pageOf("admin");
    await page.goto("/admin");
    const save = () => press(page, "Save settings");
    await page.getByLabel("Description").fill("Typed with care");
    await page.getByLabel("Links").fill("no-label");
    await page.getByLabel("Logo", { exact: true }).setInputFiles(await picture());
    await save();
    await expect(page.getByText("was not saved. Choose it again.")).toBeVisible();

    await planet.sql`alter table planet add constraint fault check (description <> 'Typed with care')`;
    await page.getByLabel("Links").fill("");
    await save();
    await expect(page.getByText("may not have been saved")).toBeVisible();
    await expect(page.getByLabel("Description")).toHaveValue("Typed with care");
  });

  test("one button saves all the reading preferences", async ({ pageOf }) => {
    const page = await pageOf("reader");
    await page.goto("/account/reading");
    for (const choice of ["Dark", "Weekly"]) await page.getByLabel(choice).check();
    await press(page, "Save preferences");
    await page.goto("/account/reading");
    for (const choice of ["Dark", "Weekly"]) await expect(page.getByLabel(choice)).toBeChecked();
  });
});
