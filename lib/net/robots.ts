import robotsParser from "robots-parser";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { fetchBytes } from "./fetch";

const AGENT = "Orrery";

export type Robots = ReturnType<typeof robotsReader>;

/** Answers from each site's robots.txt, which it fetches once. Make a new reader for each round of work. */
export function robotsReader(options: { signal?: AbortSignal; timeoutMs?: number }): {
  /** Refuses a page that the planet may not fetch. Gives the seconds that its site asks for between requests. */
  permit(url: string): Promise<number>;
} {
  const files = new Map<string, Promise<ReturnType<typeof robotsParser>>>();

  async function read(address: string): Promise<ReturnType<typeof robotsParser>> {
    const { status, bytes } = await fetchBytes(address, options);
    // A site without the file allows everything, but one that fails to send it may have rules that nobody can see.
    if (status >= 500 || status === 429) {
      throw new Refusal(phrase("feeds.robotsUnknown", { status }));
    }
    return robotsParser(address, new TextDecoder().decode(bytes));
  }

  return {
    async permit(url) {
      const address = new URL("/robots.txt", url).href;
      const file = files.get(address) ?? read(address);
      files.set(address, file);
      const rules = await file;
      if (rules.isDisallowed(url, AGENT)) {
        throw new Refusal(phrase("feeds.robotsForbid", { agent: AGENT }));
      }
      return rules.getCrawlDelay(AGENT) ?? 0;
    },
  };
}
