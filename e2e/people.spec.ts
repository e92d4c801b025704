import { expect, test } from "./support/fixtures";
import { newPerson, signIn, signUp, submitNewAccount, submitSignIn } from "./support/people";

async function find(page, path, { email }) {
  await page.goto(path);
  await page.getByLabel("Name or address").fill(email);
  await page.getByRole("button", { name: "Find" }).click();
  await expect(page.getByText("1 account,")).toBeVisible();
}

async function setRole(page, person, role) {
  await find(page, "/admin/people", person);
  await page.getByLabel(`Role of ${person.name}`).selectOption(role);
  await page.getByRole("button", { name: "Set role" }).click();
}

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled });

    test("the first admin appoints a moderator, who suspends an account and lifts it", async ({
      page,
      browser,
      planet,
    }) => {
      const [moderatorPage, readerPage] = [await browser.newPage(), await browser.newPage()];
      const moderator = await signUp(moderatorPage, newPerson("Test Moderator"));
      const reader = await signUp(readerPage);
      for (const path of ["/admin/people", "/moderate/people"])
        expect((await moderatorPage.goto(path))?.status()).toBe(404);

      const admin = newPerson("Test Admin");
      const link = planet.output.match(/http\S+\/setup\?token=\w+/)[0];
      await page.goto(link);
      await submitNewAccount(page, admin);
      await expect(page).toHaveURL("/admin");
      await page.goto(link);
      await expect(page.getByText("It already has an admin")).toBeVisible();

      await setRole(page, admin, "reader");
      await expect(page.getByText("This is the planet’s only admin")).toBeVisible();
      await setRole(page, moderator, "moderator");
      await expect(page.getByText("That account is now a moderator")).toBeVisible();
      await expect(page.getByLabel("Name or address")).toHaveValue(moderator.email);
      expect((await moderatorPage.goto("/admin/people"))?.status()).toBe(404);

      await find(moderatorPage, "/moderate/people", reader);
      await moderatorPage.getByText("Suspend…").click();
      await moderatorPage.getByLabel("Reason").fill(" ");
      await moderatorPage.getByRole("button", { name: "Suspend account" }).click();
      await expect(moderatorPage.getByText("Give a reason")).toBeVisible();
      await moderatorPage.getByLabel("Reason").fill("False reports");
      await moderatorPage.getByRole("button", { name: "Suspend account" }).click();
      await expect(moderatorPage.getByText("The account is suspended")).toBeVisible();
      await readerPage.goto("/account/profile");
      await submitSignIn(readerPage, reader);
      await expect(readerPage.getByText(/This account is suspended.*False reports/)).toBeVisible();

      await moderatorPage.getByText("Lift suspension…").click();
      await moderatorPage.getByLabel("Reason").fill("They apologised");
      await moderatorPage.getByRole("button", { name: "Lift suspension" }).click();
      await expect(moderatorPage.getByText("The suspension is lifted")).toBeVisible();

      await readerPage.goto("/signup");
      await page.getByLabel("Nobody").check();
      await page.getByRole("button", { name: "Save sign-up" }).click();
      await expect(page.getByText("Sign-up is saved")).toBeVisible();
      await submitNewAccount(readerPage, newPerson());
      await expect(readerPage.getByText("not taking new accounts")).toBeVisible();
      await signIn(readerPage, reader);

      await setRole(page, moderator, "reader");
      await expect(page.getByText("That account is now a reader")).toBeVisible();
      expect((await moderatorPage.goto("/moderate/people"))?.status()).toBe(404);
      await Promise.all([moderatorPage.close(), readerPage.close()]);
    });
  });
}
