import { expect, test } from "vitest";
import { setSettings } from "@/test/settings";
import { contentSecurityPolicy, isCrossSite } from "./security-headers";

test.each([
  [{ origin: "https://planet.test", host: "127.0.0.1:3000" }, false],
  [{ origin: "http://localhost:3000", host: "localhost:3000" }, false],
  [{ host: "planet.test" }, false],
  [{ origin: "https://other.test", host: "planet.test", "x-forwarded-host": "other.test" }, true],
  [{ origin: "null", host: "planet.test" }, true],
  [{ "sec-fetch-site": "cross-site", host: "planet.test" }, true],
])("a post with %j is cross-site: %s", (headers, expected) => {
  setSettings({ ORRERY_URL: "https://planet.test" });
  expect(isCrossSite(new Headers(headers))).toBe(expected);
});

test("forms may lead to the configured providers, and no further", () => {
  const formAction = (path) => contentSecurityPolicy("nonce", path).split("form-action ")[1];
  expect(formAction("/signin")).toBe("'self' http://127.0.0.1:3000");
  setSettings({ AUTH_OIDC_ISSUER: "https://id.test/realm", AUTH_OIDC_ID: "id", AUTH_OIDC_SECRET: "secret" });
  expect(formAction("/")).toBe("'self' http://127.0.0.1:3000 https://id.test");
  expect(formAction("/signin")).toMatch(/ https:$/);
});
