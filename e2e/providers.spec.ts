import { expect, test } from "./support/fixtures";
import { newPerson, signOut, signUp } from "./support/people";
import { startProvider } from "./support/provider";

const providers = {};
test.use({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  settings: async ({}, use) => {
    const settings = { AUTH_OIDC_NAME: "Community ID" };
    for (const kind of ["oidc", "gitlab", "github"] as const) {
      providers[kind] = await startProvider(kind);
      Object.assign(settings, providers[kind].settings);
    }
    await use(settings);
    await Promise.all(Object.values(providers).map((provider) => provider.stop()));
  },
});

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

test.describe("by plain forms and redirects", () => {
  test.use({ javaScriptEnabled: false });

  for (const [kind, name, claims, confirmed] of [
    ["oidc", "Community ID", { preferred_username: "tester", email_verified: "true" }, true],
    ["gitlab", "GitLab", { username: "tester", confirmed_at: "2020-01-01T00:00:00Z" }, false],
    ["github", "GitHub", { login: "tester" }, false],
  ]) {
    test(`a newcomer signs up through ${name} and lands where they were going`, async ({ page, planet }) => {
      const { email } = newPerson();
      providers[kind].profile = { ...claims, [kind === "oidc" ? "sub" : "id"]: email, email };
      await page.goto("/account/profile");
      await press(page, `Continue with ${name}`);
      await expect(page).toHaveURL("/account/profile");
      await expect(page.getByLabel("Name")).toHaveValue("tester");
      const [user] = await planet.sql`select email_confirmed_at from users where email = ${email}`;
      expect(user.email_confirmed_at !== null).toBe(confirmed);

      await page.goto("/account/security");
      await press(page, `Unlink ${name}`);
      await expect(page.getByText("This is your only way to sign in")).toBeVisible();
    });
  }
});

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled });

    test("an identity joins an existing account only when its signed-in owner links it", async ({ page }) => {
      const { email } = await signUp(page);
      providers.oidc.profile = { sub: email, email, email_verified: true };
      await page.goto("/signin");
      await press(page, "Continue with Community ID");
      await expect(page.getByText("An account here already uses that address")).toBeVisible();

      await page.goto("/account/security");
      await press(page, "Link Community ID");
      await expect(page.getByText("The provider is linked")).toBeVisible();
      await signOut(page);
      await page.goto("/account/profile");
      await press(page, "Continue with Community ID");
      await expect(page.getByText(`Your account uses ${email}`)).toBeVisible();

      await page.goto("/account/security");
      await press(page, "Unlink Community ID");
      await expect(page.getByText("The provider is no longer linked")).toBeVisible();
    });
  });
}

test("GitHub's list of addresses gives a private address, and says whether it is proven", async ({ page, planet }) => {
  const { email } = newPerson();
  Object.assign(providers.github, { profile: { id: 7, login: "tester", email: null }, addresses: [] });
  await page.goto("/account/profile");
  await press(page, "Continue with GitHub");
  await expect(page.getByText("The provider gave no mail address")).toBeVisible();

  providers.github.addresses = [
    { email: "other@example.org", primary: false, verified: false },
    { email, primary: true, verified: true },
  ];
  await page.goto("/account/profile");
  await press(page, "Continue with GitHub");
  await expect(page.getByText(`Your account uses ${email}`)).toBeVisible();
  expect(await planet.sql`select from users where email = ${email} and email_confirmed_at is not null`).toHaveLength(1);
});

test("an address that is only in the ID token is found", async ({ page }) => {
  const { email } = newPerson();
  providers.oidc.profile = { sub: email };
  providers.oidc.service.on("beforeTokenSigning", ({ payload }) => Object.assign(payload, { email }));
  await page.goto("/account/profile");
  await press(page, "Continue with Community ID");
  await expect(page.getByText(`Your account uses ${email}`)).toBeVisible();
});

test("an answer from the provider that this browser did not ask for signs nobody in", async ({ page }) => {
  const { email } = newPerson();
  providers.oidc.profile = { sub: email, email };
  providers.oidc.service.once("beforeAuthorizeRedirect", ({ url }) => url.searchParams.set("state", "another"));
  await page.goto("/signin");
  await press(page, "Continue with Community ID");
  await expect(page.getByText("Signing in was cancelled or did not work")).toBeVisible();
});

test("sign-up can be limited to providers", async ({ page, planet }) => {
  await planet.sql`update planet set sign_up = 'providers'`;
  const { email } = newPerson();
  providers.gitlab.profile = { id: email, email };
  await page.goto("/signup?next=/account/profile");
  await expect(page.getByLabel("Password")).toBeHidden();
  await press(page, "Continue with GitLab");
  await expect(page.getByText(`Your account uses ${email}`)).toBeVisible();
});

test("a provider that is down is named", async ({ page }) => {
  await providers.oidc.stop();
  await page.goto("/signin");
  await press(page, "Continue with Community ID");
  await expect(page.getByText("Community ID could not be reached")).toBeVisible();
});
