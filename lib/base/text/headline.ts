import type { Translator } from "@/lib/base/messages/translator";

const LENGTH = 80;

/** One line that names a post in a list: its title, or else its opening words. */
export function headlineOf({ title, teaser }: { title: string | null; teaser: string }, t?: Translator): string {
  if (title) return title;
  if (teaser.length <= LENGTH) return teaser || (t?.("reading.untitled") ?? "Untitled post");
  return `${teaser.slice(0, LENGTH).replace(/\s+\S*$|\p{Surrogate}$/u, "")}…`;
}
