import { readFile } from "node:fs/promises";
import { bareTest, expect, testWithOnePlanet } from "./support/fixtures";
import { addPerson, newPerson, signIn, signOut, signUp, submitNewAccount, submitSignIn } from "./support/people";

const test = testWithOnePlanet();

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled });

    test("a visitor signs up, out and in, and each time lands where they were going", async ({ page }) => {
      const person = newPerson();
      await page.goto("/account/profile?from=link");
      await page.getByRole("main").getByRole("link", { name: "Create an account" }).click();
      await submitNewAccount(page, { ...person, password: "short" });
      await expect(page.getByLabel("Password")).toHaveAccessibleDescription(/too short/);
      await expect(page.getByLabel("Email")).toHaveValue(person.email);
      await submitNewAccount(page, person);
      await expect(page).toHaveURL("/account/profile?from=link");
      await expect(page.getByLabel("Name")).toHaveValue(person.name);

      await signOut(page);
      await page.goto("/account/security");
      await submitSignIn(page, { ...person, password: "not the password" });
      await expect(page.getByText("do not match an account")).toBeVisible();
      await submitSignIn(page, { ...person, email: ` ${person.email.toUpperCase()} ` });
      await expect(page).toHaveURL("/account/security");
    });

    test("a reader ends one sign-in, and the rest by changing their password", async ({ page, browser }) => {
      const person = await signUp(page);
      const [phone, laptop] = [await browser.newPage({ userAgent: "Android Firefox/130" }), await browser.newPage()];
      await signIn(phone, person);
      await signIn(laptop, person);

      await page.goto("/account/security");
      await page.getByRole("listitem").filter({ hasText: "Firefox on Android" }).getByRole("button").click();
      await expect(page.getByText("That sign-in has ended")).toBeVisible();
      await phone.goto("/account/security");
      await expect(phone).toHaveURL(/\/signin/);

      await page.getByLabel("Current password").fill(person.password);
      await page.getByLabel("New password").fill("another long password");
      await page.getByRole("button", { name: "Change password" }).click();
      await expect(page.getByText("Your password is saved")).toBeVisible();
      await laptop.goto("/account/security");
      await expect(laptop).toHaveURL(/\/signin/);
      await signIn(laptop, { ...person, password: "another long password" });
      await Promise.all([phone.close(), laptop.close()]);
    });

    test("a blogger renames, exports and deletes their account, and their blog stays", async ({ page, planet }) => {
      const person = await signUp(page);
      const slug = `notes-${javaScriptEnabled}`;
      const url = `http://127.0.0.1/${slug}`;
      await planet.sql`
        insert into blogs (slug, name, approved_url, feed_url, feed_key, feed_host, state, proof, owner_id)
        select ${slug}, 'Test notes', ${url}, ${url}, ${url}, '127.0.0.1', 'paused', '"a token"', id from users where email = ${person.email}`;
      await page.goto("/account/profile");
      await page.getByLabel("Name").fill("<b>New</b> name");
      await page.getByRole("button", { name: "Save profile" }).click();
      await expect(page.getByText("Your profile is saved")).toBeVisible();

      const download = page.waitForEvent("download");
      await page.getByRole("link", { name: "Export your data" }).click();
      const data = JSON.parse(await readFile(await (await download).path(), "utf8"));
      expect(data).toMatchObject({ account: { name: "<b>New</b> name" }, blogs: [{ slug }] });

      const form = page.locator("#delete");
      await form.getByLabel("I understand").check();
      await form.getByLabel("Current password").fill(person.password);
      await form.getByRole("button", { name: "Delete account" }).click();
      await expect(form.getByText("Choose what happens to “Test notes”")).toBeVisible();
      await form.getByLabel("Stay on the planet").check();
      await form.getByLabel("Current password").fill(person.password);
      await form.getByRole("button", { name: "Delete account" }).click();
      await expect(page.getByText("Your account has been deleted")).toBeVisible();
      expect([...(await planet.sql`select owner_id, proof from blogs where slug = ${slug}`)]).toEqual([
        { owner_id: null, proof: null },
      ]);
    });
  });
}

test("signing in works by keyboard alone, and never leads to another site", async ({ page, planet }) => {
  const person = await addPerson(planet, "reader");
  await page.goto("/signin?next=//elsewhere.invalid/page");
  await page.getByLabel("Email").focus();
  await page.keyboard.type(person.email);
  await page.keyboard.press("Tab");
  await page.keyboard.type(person.password);
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL("/timeline");
});

test("looking sets no cookie, and a copy of the session cookie dies with the sign-in", async ({ page, context }) => {
  for (const path of ["/", "/signin", "/signup"]) await page.goto(path);
  expect(await context.cookies()).toEqual([]);
  await signUp(page);
  const cookies = await context.cookies();
  expect(cookies).toMatchObject([{ name: "orrery.session", httpOnly: true, sameSite: "Lax" }]);
  await signOut(page);
  for (const value of [cookies[0].value, "damaged"]) {
    await context.addCookies([{ ...cookies[0], value }]);
    await page.goto("/account/security");
    await expect(page).toHaveURL(/\/signin/);
  }
});

test("Auth.js's own routes sign in and out, and count wrong passwords too", async ({ request, planet }) => {
  const { email, password } = await addPerson(planet, "reader");
  const { csrfToken } = await (await request.get("/api/auth/csrf")).json();
  const post = (path, form = {}, headers = {}) =>
    request.post(`/api/auth/${path}`, { form: { csrfToken, ...form }, headers, maxRedirects: 0 });
  const session = async () => (await request.get("/api/auth/session")).json();

  await post("callback/credentials", { email, password });
  expect(await session()).toMatchObject({ user: { email } });
  await post("signout");
  expect(await planet.sql`select 1 from sign_ins join users on users.id = user_id where email = ${email}`).toHaveLength(
    0,
  );

  for (let guess = 0; guess < 10; guess++)
    await post("callback/credentials", { email, password: "wrong" }, { "x-forwarded-for": `192.0.2.${guess}` });
  await post("callback/credentials", { email, password });
  expect(await session()).toBeNull();
  expect(planet.output).not.toContain(password);
});

test("the operator sets a password, and is told what is wrong with a bad command", async ({ page, planet }) => {
  const person = await addPerson(planet, "reader");
  await planet.run(["user", "password", person.email], "set by the operator\r\n");
  await signIn(page, { ...person, password: "set by the operator" });
  for (const [args, input, message] of [
    [["add", person.email, "--name", "Twin"], person.password, "already has an account"],
    [["add", "new@example.org", "--name", "New", "--role", "king"], person.password, "reader, moderator, admin"],
    [["add", "new@example.org", "--name", "New"], "", "No password came"],
    [["password", "nobody@example.org"], person.password, "No account has the address"],
  ])
    expect(await planet.attempt(["user", ...args], { input })).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
});

bareTest("behind https the session cookie is Secure and bound to the host", async ({ createPlanet }) => {
  const planet = await (await createPlanet({ ORRERY_URL: "https://127.0.0.1" })).start();
  const { email, password } = await addPerson(planet, "reader");
  const csrf = await fetch(`${planet.origin}/api/auth/csrf`);
  const cookiesOf = (response) =>
    response.headers
      .getSetCookie()
      .map((cookie) => cookie.split(";")[0])
      .join("; ");
  const response = await fetch(`${planet.origin}/api/auth/callback/credentials`, {
    method: "POST",
    redirect: "manual",
    headers: { cookie: cookiesOf(csrf) },
    body: new URLSearchParams({ ...(await csrf.json()), email, password }),
  });
  expect(response.headers.getSetCookie()).toContainEqual(expect.stringMatching(/^__Host-orrery\.session=.*; Secure/));
  const data = await fetch(`${planet.origin}/account/export`, {
    headers: { cookie: cookiesOf(response) },
    redirect: "manual",
  });
  expect(await data.json()).toMatchObject({ account: { email } });
});
