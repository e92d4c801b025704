import { createHash } from "node:crypto";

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

function plainPage(status: number, title: string, html: string, headers = {}): PlainPage {
  return {
    status,
    headers: {
      ...headers,
      "content-type": "text/html; charset=utf-8",
      "cache-control": "no-store",
      "x-content-type-options": "nosniff",
      "content-security-policy": `default-src 'none'; style-src 'sha256-${createHash("sha256").update(STYLE).digest("base64")}'`,
    },
    body: `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
<main>
<h1>${title}</h1>
<p>${html}</p>
</main>
</html>
`,
  };
}

export const UNAVAILABLE = plainPage(
  503,
  "Back in a moment",
  "This planet is starting up, or cannot reach its database. It comes back by itself: reload the page in a few seconds.",
  { "retry-after": "5" },
);

export const FAULT = plainPage(
  500,
  "Something went wrong",
  'The fault is the planet’s, not yours, and it has been logged. Reload the page, or go to <a href="/">the front page</a>.',
);
