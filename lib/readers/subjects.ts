import type { SubjectKind } from "@/db/schema";
import { authorPath, blogPath, categoryPath, tagPath } from "@/lib/base/paths";
import { nameKey } from "@/lib/base/text/words";
import type { Named, ShownPost } from "@/lib/rivers/shown-posts";

/** What can be followed or muted. `name` is the id of a blog or category, or else the tag, author or phrase. */
export interface Subject {
  kind: SubjectKind;
  name: string;
}

export interface LabelledSubject extends Subject {
  label: string;
  /** A blog's or category's. */
  slug: string | null;
}

/** All that a reader can follow or mute from one post, most specific first. */
export function subjectsOf(post: ShownPost): LabelledSubject[] {
  const named = (kind: SubjectKind, names: string[]): LabelledSubject[] =>
    [...new Map(names.filter(nameKey).map((name) => [nameKey(name), name])).values()].map((name) => ({
      kind,
      name,
      label: name,
      slug: null,
    }));
  const numbered = (kind: SubjectKind, rows: Named[]): LabelledSubject[] =>
    rows.map(({ id, name, slug }) => ({ kind, name: String(id), label: name, slug }));
  return [
    ...named("author", post.authors),
    ...numbered("blog", [post.blog, ...post.alsoVia]),
    ...named("tag", post.tags),
    ...numbered("category", post.categories),
  ];
}

export function subjectPath({ kind, name, slug }: LabelledSubject): string | null {
  if (slug) return kind === "blog" ? blogPath({ slug }) : categoryPath({ slug });
  return kind === "word" ? null : kind === "tag" ? tagPath(name) : authorPath(name);
}
