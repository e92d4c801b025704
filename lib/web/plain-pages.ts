import { createHash } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { escapeUTF8 } from "entities";
import { browserLanguage, firstOffered } from "@/lib/base/messages/choose-language";
import { type Translator, translatorFor } from "@/lib/base/messages/translator";

// These need neither Next, nor the database, nor script.

interface PlainPage {
  status: number;
  headers: Record<string, string>;
  body: string;
}

const STYLE = `
:root { color-scheme: light dark; font: 18px/1.6 system-ui, sans-serif }
main { max-width: 32rem; margin: 20vh auto 0; padding: 0 1.25rem }
h1 { font-size: 1.75rem; line-height: 1.2 }`;

type RequestHeaders = Pick<IncomingHttpHeaders, "cookie" | "accept-language">;

function translatorOf(request: RequestHeaders): Translator {
  return translatorFor(firstOffered(browserLanguage(request.cookie, request["accept-language"])));
}

function plainPage(t: Translator, status: number, title: string, html: string, headers = {}): PlainPage {
  return {
    status,
    headers: {
      ...headers,
      "content-type": "text/html; charset=utf-8",
      "cache-control": "no-store",
      "x-content-type-options": "nosniff",
      "content-security-policy": `default-src 'none'; frame-ancestors 'none'; style-src 'sha256-${createHash("sha256").update(STYLE).digest("base64")}'`,
    },
    body: `<!doctype html>
<html lang="${t.language}" dir="${t.direction}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeUTF8(title)}</title>
<style>${STYLE}</style>
<main>
<h1>${escapeUTF8(title)}</h1>
<p>${html}</p>
</main>
</html>
`,
  };
}

export function unavailablePage(request: RequestHeaders): PlainPage {
  const t = translatorOf(request);
  return plainPage(t, 503, t("site.unavailableTitle"), escapeUTF8(t("site.unavailable")), { "retry-after": "5" });
}

export function faultPage(request: RequestHeaders): PlainPage {
  const t = translatorOf(request);
  const link = `<a href="/">${escapeUTF8(t("browser.goToFrontPage"))}</a>`;
  return plainPage(t, 500, t("browser.faultTitle"), `${escapeUTF8(t("site.faultLogged"))} ${link}`);
}
