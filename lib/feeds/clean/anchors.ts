import { type Node, walk } from "../html/tree";
import { percentDecoded, webUrl, withoutTracking } from "../links";

/** The id that a post's own id becomes, so that it cannot be mistaken for one of the page's. */
export function postId(written: string | undefined): string | undefined {
  const id = written?.trim().replace(/[^\p{L}\p{N}_:.-]/gu, "-");
  if (!id || id.length > 200) return undefined;
  return id.startsWith("post-") ? id : `post-${id}`;
}

/** Where a link may lead: a web address without tracking, or a mail address. */
export function linkTarget(href: string | undefined, base: string): string | undefined {
  if (href && /^mailto:[^\s<>"]{3,300}$/i.test(href)) return href;
  const address = webUrl(href, base);
  return address ? withoutTracking(address) : undefined;
}

/** Turns links to a place in the post's own page into jumps within the post, where it holds that place. */
export function linkWithinPost(nodes: Node[], base: string): void {
  const ids = new Set<string>();
  walk(nodes, ({ attributes: { id } }) => {
    if (id) ids.add(id);
  });
  const page = ids.size > 0 && linkTarget("#", base);
  if (!page) return;
  walk(nodes, ({ attributes }) => {
    if (!attributes.href?.startsWith(page)) return;
    const id = postId(percentDecoded(attributes.href.slice(page.length)));
    if (id && ids.has(id)) attributes.href = `#${id}`;
  });
}
