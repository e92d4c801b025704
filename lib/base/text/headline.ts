import type { Translator } from "@/lib/base/messages/translator";
import { phrase, type Wording } from "../messages/wording";

const LENGTH = 80;

/** One line that names a post in a list: its title, or else its opening words. */
export function headlineOf({ title, teaser }: { title: string | null; teaser: string }, t?: Translator): string {
  if (title) return title;
  if (teaser.length <= LENGTH) return teaser || (t?.("reading.untitled") ?? "Untitled post");
  return `${teaser.slice(0, LENGTH).replace(/\s+\S*$|\p{Surrogate}$/u, "")}…`;
}

/** The same, where the reader's language is not known yet. */
export function headlineWording(post: { title: string | null; teaser: string }): Wording {
  return post.title || post.teaser ? headlineOf(post) : phrase("reading.untitled");
}
