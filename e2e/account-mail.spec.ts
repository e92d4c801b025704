import { linkIn, TestSmtpServer } from "@/test/smtp-server";
import { expect, test } from "./support/fixtures";
import { addPerson, confirmAddress, newPerson, signIn, signUp } from "./support/people";

let smtp: TestSmtpServer;
test.use({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  settings: async ({}, use) => {
    smtp = await TestSmtpServer.start();
    await use({ SMTP_URL: smtp.url });
    await smtp.stop();
  },
});

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled });

    test("a new reader confirms their address, then moves to another", async ({ page, request, planet }) => {
      const person = await signUp(page);
      const link = linkIn(await smtp.waitFor(person.email), "/confirm");
      // A mail scanner opens the link first.
      await request.get(link);
      await page.goto("/account/profile");
      await expect(page.getByText("It is not confirmed yet")).toBeVisible();
      await confirmAddress(page, smtp, person.email);
      await page.goto(link);
      await expect(page.getByRole("heading", { name: "This link does not work" })).toBeVisible();

      const { email } = newPerson();
      await page.goto("/account/profile");
      await expect(page.getByText("It is not confirmed yet")).toBeHidden();
      await page.getByLabel("New address").fill(email);
      await page.locator("#address").getByLabel("Current password").fill(person.password);
      await page.getByRole("button", { name: "Change address" }).click();
      await expect(page.getByText(`A change to ${email} is waiting`)).toBeVisible();
      await confirmAddress(page, smtp, email);
      expect((await smtp.waitFor(person.email, /was changed/)).text).toContain(email);
      await signIn(page, { ...person, email });
      expect(planet.output).not.toContain(new URL(link).search);
    });

    test("someone who forgot their password sets a new one by mail", async ({ page, planet }) => {
      const person = await addPerson(planet, "reader");
      for (const email of ["nobody@example.org", person.email]) {
        await page.goto("/signin");
        await page.getByRole("link", { name: "Forgot your password?" }).click();
        await page.getByLabel("Email").fill(email);
        await page.getByRole("button", { name: "Send link" }).click();
        await expect(page.getByText("If that address has an account, a link is on its way")).toBeVisible();
      }
      const link = linkIn(await smtp.waitFor(person.email), "/reset");
      expect(smtp.mailTo("nobody@example.org")).toEqual([]);
      await page.goto(link);
      await page.getByLabel("New password").fill("a password to remember");
      await page.getByRole("button", { name: "Set password" }).click();
      await expect(page.getByText("Your new password is set")).toBeVisible();
      await page.goto(link);
      await expect(page.getByText("That link has expired or was already used")).toBeVisible();
      await signIn(page, { ...person, password: "a password to remember" });
    });

    test("mail is stopped by its link or a mail program's button, and turned on again", async ({
      page,
      request,
      planet,
    }) => {
      const person = await addPerson(planet, "reader");
      for (const kind of ["decision", "feed-health"])
        await planet.sql`
          insert into outbox (user_id, kind, recipient, subject, body)
          select id, ${kind}, email, ${kind}, 'Text' from users where email = ${person.email}`;
      await planet.sql`select graphile_worker.add_job('send-mail')`;

      const oneClick = (await smtp.waitFor(person.email, /decision/)).headers["list-unsubscribe"].slice(1, -1);
      const link = linkIn(await smtp.waitFor(person.email, /feed-health/), "/unsubscribe");
      await request.get(oneClick);
      expect((await planet.sql`select mail_off from users where email = ${person.email}`)[0].mail_off).toEqual([]);
      await expect(await request.post(oneClick, { form: { "List-Unsubscribe": "One-Click" } })).toBeOK();
      await page.goto(link);
      await page.getByRole("button", { name: "Unsubscribe" }).click();
      await expect(page.getByRole("heading", { name: "You are unsubscribed" })).toBeVisible();

      await signIn(page, person);
      await page.goto("/account/profile");
      await expect(page.getByLabel("decisions on your")).not.toBeChecked();
      await expect(page.getByLabel("your feed failing")).not.toBeChecked();
      await page.getByLabel("decisions on your").check();
      await page.getByRole("button", { name: "Save profile" }).click();
      await expect(page.getByText("Your profile is saved")).toBeVisible();
      await expect(page.getByLabel("decisions on your")).toBeChecked();
    });
  });
}
