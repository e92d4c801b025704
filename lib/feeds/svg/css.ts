/** Anything that could name an outside resource, or spell one with an escape. */
const FETCHES = /\\|@(?:import|namespace)|url\s*\((?!\s*["']?#)|(?:image|image-set|src|expression)\s*\(|script\s*:/i;
const VARIABLE = /var\(\s*(--[\w-]+)\s*(?:,((?:[^()]|\([^()]{0,99}\)){0,200}))?\)/g;

/** The blog's style sheet is out of reach, so a variable of its theme gets its fallback, or what its name suggests. */
function withoutVariables(css: string, defined: ReadonlySet<string>, property: string): string {
  const resolved = css.replace(VARIABLE, (whole, name: string, fallback?: string) => {
    if (defined.has(name)) return whole;
    if (fallback?.trim()) return fallback.trim();
    if (/bg|back|paper|surface/.test(name)) return "#fff";
    return /^\s*fill\b/.test(property) && !/fg|fore|text|ink|content|body/.test(name) ? "#8896ab" : "currentColor";
  });
  // A fallback may be a variable itself. Each round takes one `var(` away.
  return resolved === css ? css : withoutVariables(resolved, defined, property);
}

/** An attribute's value or one declaration. Empty when it could fetch something. */
export function safeValue(value: string, defined: ReadonlySet<string>, property: string): string {
  if (value.length > 500 && value.includes("var(")) return "";
  const resolved = value.includes("var(") ? withoutVariables(value, defined, property) : value;
  return FETCHES.test(resolved) ? "" : resolved;
}

/** A style sheet or attribute that fetches nothing, and always paints its light theme. */
export function safeCss(css: string, defined: ReadonlySet<string>): string {
  return css
    .replace(/<!\[CDATA\[|\]\]>|@font-face\s*\{[^{}]*\}/gi, " ")
    .replace(/prefers-color-scheme\s*:\s*(dark|light)/gi, (_, scheme) =>
      scheme === "dark" ? "max-width:0" : "min-width:0",
    )
    .replace(/[^;{}]+/g, (part) => (/^\s*color-scheme/.test(part) ? "" : safeValue(part, defined, part)));
}
