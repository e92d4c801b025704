import { expect, testWithOnePlanet } from "./support/fixtures";
import { signUp } from "./support/people";

const test = testWithOnePlanet({ ORRERY_SCHEDULE: "off" });

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled, locale: "es-MX" });

    test("a visitor gets the browser's language, and another in one click at the same address", async ({ page }) => {
      await page.goto("/about");
      await expect(page.getByRole("heading", { name: "Quién puede unirse" })).toBeVisible();
      await page.getByRole("button", { name: "日本語" }).click();
      await expect(page.locator("html")).toHaveAttribute("lang", "ja");
      await expect(page).toHaveURL(/\/about$/);
      await page.goto("/no/such/page");
      await expect(page.getByRole("heading", { name: "ページが見つかりません" })).toBeVisible();
      await page.getByRole("button", { name: "Deutsch" }).click();
      await expect(page.getByRole("heading", { name: "Seite nicht gefunden" })).toBeVisible();
    });
  });
}

test("a reader's choice belongs to the account, and can be handed back to the browser", async ({ page }) => {
  await signUp(page);
  await page.goto("/account/reading");
  await page.getByRole("button", { name: "Deutsch" }).click();
  const choice = page.getByRole("combobox", { name: "Sprache der Oberfläche" });
  await expect(choice).toHaveValue("de");
  await choice.selectOption("");
  await page.getByRole("button", { name: "Einstellungen speichern" }).click();
  await expect(page.getByRole("button", { name: "Save preferences" })).toBeVisible();
  await expect(page.getByText("Your preferences are saved.")).toBeVisible();
});
