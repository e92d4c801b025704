import type { CookieJar } from "tough-cookie";

/** The cookies of one chain of redirects. Some sites serve a feed only after a gate has set one. */
export class Cookies {
  private jar: CookieJar | undefined;

  async keep(url: URL, setCookie: string[]): Promise<void> {
    if (setCookie.length === 0) return;
    const { CookieJar } = await import("tough-cookie");
    this.jar ??= new CookieJar();
    for (const cookie of setCookie) await this.jar.setCookie(cookie, url.href, { ignoreError: true });
  }

  async headersFor(url: URL): Promise<{ cookie?: string }> {
    const cookie = await this.jar?.getCookieString(url.href);
    return cookie ? { cookie } : {};
  }
}
