import { Parser } from "htmlparser2";

const MAX_PAGE_BYTES = 32 * 1024;
// Room for "This page has moved. Follow this link if nothing happens."
const MAX_TEXT_LENGTH = 500;
const OPENS_LIKE_HTML = /^(?:!doctype html|html|head|meta|title|base|link|script|noscript|style|body|p|a|div)\b/i;

function instantTarget(refresh: string | undefined): string | null {
  const target = /^\s*0+(?:\.\d*)?[\s;,]+(?:url\s*=\s*)?(.*)/is.exec(refresh ?? "")?.[1] ?? "";
  return (/^(["'])(.*?)(?:\1|$)/s.exec(target)?.[2] ?? target).trim() || null;
}

/** A feed's posts may hold any markup, so it is the first tag that tells a page from a feed. */
function isPage(text: string): boolean {
  const start = text.replace(/<\?.*?(?:>|$)|<!--.*?(?:-->|$)/gs, "").trim();
  return start.startsWith("<") && OPENS_LIKE_HTML.test(start.slice(1, 20));
}

/** Where a page leads that is nothing but an instant refresh, by a `<meta>` tag or a `Refresh` header. */
export function refreshTarget(bytes: Buffer, header: string | undefined, url: URL): string | null {
  if (bytes.length > MAX_PAGE_BYTES) return null;
  const html = bytes.toString();
  if (!(header || /http-equiv/i.test(html)) || !(isPage(html) || (!html.includes("<") && !html.includes("{"))))
    return null;

  let target = instantTarget(header);
  let base: string | undefined;
  let text = "";
  let inCode = false;
  new Parser({
    onopentag(name, attributes) {
      inCode = name === "script" || name === "style";
      if (name === "base") base ??= URL.parse(attributes.href ?? "", url.href)?.href;
      const isRefresh = name === "meta" && attributes["http-equiv"]?.trim().toLowerCase() === "refresh";
      if (isRefresh) target ??= instantTarget(attributes.content);
    },
    onclosetag() {
      inCode = false;
    },
    ontext(piece) {
      if (!inCode) text += piece;
    },
  }).end(html);
  if (!target || text.replace(/\s+/g, " ").length > MAX_TEXT_LENGTH) return null;
  const next = URL.parse(target, base ?? url.href)?.href;
  return next && next.split("#")[0] !== url.href.split("#")[0] ? next : null;
}
