import LinkHeader from "http-link-header";
import { webUrl } from "./links";

/** Where a feed says that its changes are pushed by WebSub, and under which address. */
export interface HubLinks {
  hubUrls: string[];
  selfUrl: string | null;
}

/** The hubs in an answer's `Link` header. A header that cannot be parsed names none. */
export function hubLinksInHeader(header: string | undefined, base: string): HubLinks {
  const addresses = (relation: string): string[] => {
    try {
      return LinkHeader.parse(header ?? "")
        .rel(relation)
        .flatMap(({ uri }) => webUrl(uri, base) ?? []);
    } catch {
      return [];
    }
  };
  return { hubUrls: addresses("hub"), selfUrl: addresses("self")[0] ?? null };
}
