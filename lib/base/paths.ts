import { nameKey } from "./text/words";

export function blogPath({ slug }: { slug: string }): string {
  return `/blogs/${encodeURIComponent(slug)}`;
}

export function managePath(blog: { slug: string }): string {
  return `${blogPath(blog)}/manage`;
}

export function claimPath(blog: { slug: string }): string {
  return `${blogPath(blog)}/claim`;
}

export function categoryPath({ slug }: { slug: string }): string {
  return `/categories/${encodeURIComponent(slug)}`;
}

export function languagePath(code: string): string {
  return `/languages/${code}`;
}

export function tagPath(tag: string): string {
  return `/tags/${encodeURIComponent(nameKey(tag))}`;
}

export function authorPath(author: string): string {
  return `/authors/${encodeURIComponent(nameKey(author))}`;
}

export function postPath({ id }: { id: number }): string {
  return `/posts/${id}`;
}

/** Where the pictures that came inside a post's body are served. */
export const POST_PICTURES_PATH = "/post-pictures/";

export function imagePath(id: string): string {
  return `/images/${id}`;
}

/** Adds query parameters to a path that may have some, leaving out empty ones. */
export function withQuery(path: string, query: Record<string, string | number | null | undefined>): string {
  const url = new URL(path, "http://planet.invalid");
  for (const [name, value] of Object.entries(query)) {
    if (value) url.searchParams.set(name, String(value));
    else url.searchParams.delete(name);
  }
  return url.pathname + url.search + url.hash;
}

export function archivePath(year: number, month: number): string {
  return `/archive/${year}/${String(month).padStart(2, "0")}`;
}
