import { LIMITS } from "./limits";

const TRACKING =
  /^(?:(?:utm|mtm|pk|wt)_\w+|mc_[ce]id|ns_(?:campaign|mchannel|source|linkname|fee)|at_(?:medium|campaign)|_hs(?:enc|mi)|(?:fb|g|d|y|ms|tw|tt)clid|[gw]braid|igshid|mkt_tok|xtor|ncid)(?:=|$)/i;
/** These names also have honest uses, such as `ref=main`, so the value decides. */
const FROM_A_FEED = /^(?:source|ref|cmp)=(?:rss|atom|feed)(?![a-z])/i;

function isTracking(parameter: string): boolean {
  return TRACKING.test(parameter) || FROM_A_FEED.test(parameter);
}

/** The address without its tracking parameters. The others keep their order and spelling. */
export function withoutTracking(url: string): string {
  if (!/[?#]/.test(url)) return url;
  const [, path = "", query, fragment = ""] = /^([^?#]*)(?:\?([^#]*))?(#.*)?$/s.exec(url) ?? [];
  const kept = query?.split("&").filter((parameter) => !isTracking(parameter)) ?? [];
  const trackingFragment = fragment.includes("=") && isTracking(fragment.slice(1));
  return path + (kept.length > 0 ? `?${kept.join("&")}` : "") + (trackingFragment ? "" : fragment);
}

/** A fragment may be all that tells two posts apart, except for those that blog engines and share buttons add. */
const IDLE_FRAGMENT = /^#(?:more(?:-\d+)?|comments|respond|top|content|atom-\w+|\.[\w-]+(?:\.\w+)?)?$/;

/** Equal for addresses that differ only in scheme, `www`, a trailing slash, escaping, parameter order or tracking. */
export function linkKey(url: string): string {
  const parsed = URL.parse(withoutTracking(url));
  if (!parsed) return url;
  const path = parsed.pathname.replace(/\/$/, "").replace(/%[\da-f]{2}/gi, canonicalEscape);
  parsed.searchParams.sort();
  const fragment = IDLE_FRAGMENT.test(parsed.hash) ? "" : parsed.hash;
  return parsed.host.replace(/^www\./, "") + path + parsed.search + fragment;
}

function canonicalEscape(escaped: string): string {
  const character = String.fromCharCode(Number.parseInt(escaped.slice(1), 16));
  return /[\w.~-]/.test(character) ? character : escaped.toUpperCase();
}

/** The absolute http or https address that `reference` means, without credentials; null for anything else. */
export function webUrl(reference: string | null | undefined, base?: string): string | null {
  const trimmed = reference?.trim();
  if (!trimmed || trimmed.length > LIMITS.urlLength) return null;
  const url = URL.parse(trimmed, base) ?? URL.parse(trimmed);
  if (!url || (url.protocol !== "https:" && url.protocol !== "http:")) return null;
  if (url.username || url.password) {
    url.username = "";
    url.password = "";
  }
  return url.href.length > LIMITS.urlLength ? null : url.href;
}

export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
