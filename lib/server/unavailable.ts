import { createHash } from "node:crypto";

const STYLE = `
:root { color-scheme: light dark; font: 18px/1.6 system-ui, sans-serif }
main { max-width: 32rem; margin: 20vh auto 0; padding: 0 1.25rem }
h1 { font-size: 1.75rem; line-height: 1.2 }`;

/** The answer while the planet starts or its database is away. It needs neither Next nor the database. */
export const UNAVAILABLE = {
  status: 503,
  headers: {
    "content-type": "text/html; charset=utf-8",
    "cache-control": "no-store",
    "retry-after": "5",
    "x-content-type-options": "nosniff",
    "content-security-policy": `default-src 'none'; style-src 'sha256-${createHash("sha256").update(STYLE).digest("base64")}'`,
  },
  body: `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Back in a moment</title>
<style>${STYLE}</style>
<main>
<h1>Back in a moment</h1>
<p>This planet is starting up, or cannot reach its database. It comes back by itself: reload the page in a few seconds.</p>
</main>
</html>
`,
};
