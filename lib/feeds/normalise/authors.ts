import { plainLine } from "./titles";

const MAIL_ADDRESS = /(?:mailto:)?(?<![^\s<(:])[^\s<>()@:]+@[^\s<>()@]+\.[a-z]{2,}/gi;

/** The name in "me@example.org (Name)", "Name <me@example.org>" and the like. Empty for a bare mail or web address. */
export function authorName(written: string): string {
  const line = plainLine(written.slice(0, 1000), "unknown");
  if (/^https?:\/\/\S+$/.test(line)) return "";
  const rest = line.replace(MAIL_ADDRESS, "");
  if (rest === line) return line;
  return rest
    .replace(/<\s*>|\(\s*\)/g, "")
    .trim()
    .replace(/^\((.*)\)$|^"(.*)"$/, "$1$2")
    .replace(/^[\s,;:-]+|[\s,;:-]+$/g, "");
}
