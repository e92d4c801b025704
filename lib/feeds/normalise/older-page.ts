import type { Field } from "../parse";
import { addressesWith } from "./xml-links";

/** WordPress announces no further pages, but has them. Many sites hide its name, and keep its addresses. */
function wordPressPageAfter(url: string, generator: string): string | null {
  const next = URL.parse(url);
  const hasItsAddress = /\/feed(?:\/(?:atom|rss2?))?\/?(?:\?|$)|[?&]feed=(?:atom|rss)/.test(url);
  if (!next || !(generator ? /wordpress|classicpress/i.test(generator) : hasItsAddress)) return null;
  next.searchParams.set("paged", String((Number(next.searchParams.get("paged")) || 1) + 1));
  return next.href;
}

/** RFC 5005's archives stay as they are, so they are preferred to its pages, which Blogger has too. */
export function olderPageOf(channel: Field, url: string): string | null {
  const base = channel.attribute("base") ?? url;
  const [stated] = ["prev-archive", "next"].flatMap((relation) => addressesWith(channel, relation, base));
  return stated ?? wordPressPageAfter(url, channel.textOf("generator") ?? "");
}
