import { expectRiver, press } from "./support/blogs";
import { publish } from "./support/feeds";
import { expect, test } from "./support/fixtures";
import { picture } from "./support/picture";

test.use({ settings: { ORRERY_SCHEDULE: "off", CRON_SECRET: "a-secret-for-the-outside-cron" } });

const list = (text: string) => ({ name: "blogs.opml", mimeType: "text/xml", buffer: Buffer.from(text) });

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled });

    test("an admin moves a planet in", async ({ page, request, planet, blog, pageOf }) => {
      test.slow();
      const admin = await pageOf("admin");

      await test.step("names it, and gives it a logo and a policy", async () => {
        await page.goto("/about");
        await admin.goto("/admin");
        await expect(admin.getByText("no mail is sent")).toBeVisible();
        await admin.getByLabel("Name").fill("Planet <Sky>");
        await admin.getByLabel("Membership policy").fill("Write about **the sky**.");
        await admin.getByLabel("Links").fill("Forum");
        await press(admin, "Save settings", "Line 1 needs a label and then an address");
        await admin.getByLabel("Links").fill(`Forum ${blog.origin}/forum`);
        await admin.getByLabel("Logo").setInputFiles(await picture());
        await press(admin, "Save settings", "settings are saved");
        await page.reload();
        await expect(page).toHaveTitle("About · Planet <Sky>");
        await expect(page.getByRole("strong")).toHaveText("the sky");
        await expect(page.getByRole("contentinfo").getByRole("link", { name: "Forum" })).toBeVisible();
        await expect(page.getByRole("banner").locator("img")).not.toHaveJSProperty("naturalWidth", 0);
        await admin.getByLabel("Remove it").check();
        await admin.getByRole("button", { name: "Save settings" }).click();
        await expect(admin.getByRole("banner").locator("img")).toHaveCount(0);
      });

      await test.step("previews a member list, then imports it", async () => {
        const { url } = publish(blog, "Field Notes", ["A comet", "A mirror"]);
        await admin.goto("/admin/import");
        await admin.getByLabel("Member list").setInputFiles(list("Dear diary"));
        await admin.getByRole("button", { name: "Preview" }).click();
        await expect(admin.getByLabel("Member list")).toHaveAttribute("aria-invalid", "true");
        await admin.getByLabel("Member list").setInputFiles(
          list(`<opml><body><outline text="Deep Sky"><outline text="Field Notes" xmlUrl="${url}"/></outline>
            <outline text="Mistyped" xmlUrl="mailto:someone"/></body></opml>`),
        );
        await press(admin, "Preview", "Nothing has been added yet");
        await expect(admin.getByRole("listitem")).toContainText(["Mistyped", "Field Notes"]);
        expect((await request.get("/blogs/field-notes")).status()).toBe(404);
        await press(admin, "Import 1 blog", "The blogs are added");
      });

      await test.step("an outside cron fetches it", async () => {
        const headers = { authorization: `Bearer ${planet.env.CRON_SECRET}` };
        for (const wrong of [{}, { authorization: "Bearer a-guess" }])
          expect((await request.post("/api/cron/refresh", { headers: wrong })).status()).toBe(401);
        expect(blog.requests).toEqual([]);
        const [first, second] = [
          await request.post("/api/cron/refresh", { headers }),
          await request.get("/api/cron/refresh", { headers }),
        ];
        expect(await first.json()).toMatchObject({ checked: 1, newPosts: 2, failed: 0 });
        expect(await second.json()).toMatchObject({ checked: 0 });
        await expectRiver(page, "/categories/deep-sky", ["A comet", "A mirror"]);
      });

      await test.step("adds a category, moves a post to it, and deletes it", async () => {
        await admin.goto("/admin/categories");
        const add = admin.locator("#add");
        await add.getByLabel("Name").fill("deep sky");
        await press(admin, "Add category", "a category of that name already");
        await add.getByLabel("Name").fill("Telescope Making");
        await press(admin, "Add category", "The category is saved");
        await admin.goto("/");
        await admin.getByRole("article").filter({ hasText: "A mirror" }).locator('a[href$="/options"]').click();
        await admin.getByRole("checkbox", { name: "Deep Sky" }).uncheck();
        await admin.getByRole("checkbox", { name: "Telescope Making" }).check();
        await press(admin, "Set categories", "categories are saved");
        await expectRiver(page, "/categories/telescope-making", ["A mirror"]);
        await expectRiver(page, "/categories/deep-sky", ["A comet"]);
        await admin.goto("/admin/categories");
        const row = admin.getByRole("listitem").filter({ hasText: "Telescope Making" });
        await row.getByText("Delete", { exact: true }).click();
        await row.getByRole("button", { name: "Delete category" }).click();
        await expect(row).toBeHidden();
        await expectRiver(page, "/categories/deep-sky", ["A comet", "A mirror"]);
      });

      await test.step("keeps the old addresses working", async () => {
        await admin.getByText("Edit", { exact: true }).click();
        await admin.getByLabel("Old number").fill("3");
        await press(admin, "Save category", "The category is saved");
        await admin.goto("/blogs/field-notes/manage");
        await admin.getByLabel("Old number").fill("7");
        await admin.getByLabel("Reason for these settings").fill("Moving in");
        await press(admin, "Save settings", "Saved.");
        for (const [old, now] of Object.entries({
          "/index.html": "/",
          "/rss20.xml": "/rss.xml",
          "/rss10.xml": "/rss.xml",
          "/foafroll.xml": "/foaf.xml",
          "/aggregator": "/",
          "/aggregator/rss": "/rss.xml",
          "/aggregator/opml": "/opml.xml",
          "/aggregator/sources": "/blogs",
          "/aggregator/categories": "/categories",
          "/aggregator/sources/7": "/blogs/field-notes",
          "/aggregator/categories/3": "/categories/deep-sky",
          "/aggregator/rss/3": "/categories/deep-sky/rss.xml",
          "/aggregator/opml/3": "/categories/deep-sky/opml.xml",
        })) {
          expect((await request.get(old, { maxRedirects: 0 })).status(), old).toBe(301);
          const arrived = await request.get(old);
          expect([arrived.url(), arrived.status()]).toEqual([planet.origin + now, 200]);
        }
        expect((await request.get("/aggregator/sources/8")).status()).toBe(404);
      });
    });
  });
}
