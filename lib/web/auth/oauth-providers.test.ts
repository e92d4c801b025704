import { expect, test } from "vitest";
import { toIdentity } from "./oauth-providers";

const email = "reader@example.org";

test.each([
  ["oidc", { email, email_verified: true }, {}, true],
  ["oidc", { email, email_verified: "true" }, {}, true],
  ["oidc", { email, email_verified: "false" }, {}, false],
  ["oidc", { email }, { email, email_verified: true }, true],
  ["oidc", { email }, { email: "other@example.org", email_verified: true }, false],
  ["oidc", { email }, {}, false],
  ["gitlab", { email, confirmed_at: "2020-01-01T00:00:00Z" }, {}, false],
])("%s with the profile %j and the ID token %j proves the address: %s", (provider, profile, claims, proven) => {
  const id_token = `header.${Buffer.from(JSON.stringify(claims)).toString("base64url")}.signature`;
  expect(toIdentity({ email }, { provider, providerAccountId: "7", id_token }, profile).emailVerified).toBe(proven);
});
