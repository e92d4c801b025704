import { phrase, type Wording } from "@/lib/base/messages/wording";

// Order matters: each browser also claims to be those after it.
const BROWSERS = {
  Edg: "Edge",
  OPR: "Opera",
  SamsungBrowser: "Samsung Internet",
  Firefox: "Firefox",
  FxiOS: "Firefox",
  CriOS: "Chrome",
  Chrome: "Chrome",
  Safari: "Safari",
};
const SYSTEMS = {
  Android: "Android",
  iPhone: "iPhone",
  iPad: "iPad",
  Windows: "Windows",
  CrOS: "ChromeOS",
  Macintosh: "macOS",
  Linux: "Linux",
};

/** "Firefox on Linux": enough for someone to tell their own sign-ins apart. */
export function browserName(userAgent: string): Wording {
  const [browser, system] = [BROWSERS, SYSTEMS].map(
    (names) => Object.entries(names).find(([mark]) => userAgent.includes(mark))?.[1],
  );
  const named = browser ?? phrase("account.unknownBrowser");
  return system ? phrase("account.browserOnSystem", { browser: named, system }) : named;
}
