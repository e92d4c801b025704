import { config } from "@/lib/base/config";
import { blogPath, POST_PICTURES_PATH, postPath } from "@/lib/base/paths";
import type { ShownPost } from "@/lib/rivers/shown-posts";

/** One page of a river, ready to be written in any format. All addresses are absolute. */
export interface Channel {
  title: string;
  description: string;
  pageUrl: string;
  selfUrl: string;
  /** The same for every page of the feed, and free of secrets. */
  id: string;
  nextUrl: string | null;
  hubUrl: string | null;
  updated: Date;
  posts: ShownPost[];
}

export function absolute(path: string): string {
  return config().ORRERY_URL + path;
}

/** A post's body for a feed, in which the pictures that the planet stores need their whole address. */
export function contentOf({ html }: ShownPost): string {
  return html.replaceAll(`<img src="${POST_PICTURES_PATH}`, () => `<img src="${absolute(POST_PICTURES_PATH)}`);
}

export function linkOf(post: ShownPost): string {
  return post.url ?? absolute(postPath(post));
}

export function siteOf(blog: { slug: string; siteUrl: string | null }): string {
  return blog.siteUrl ?? absolute(blogPath(blog));
}

export function authorsOf(post: ShownPost): string[] {
  return post.authors.length > 0 ? post.authors : [post.source?.name ?? post.blog.name];
}

export function updatedAt(post: ShownPost): Date {
  return post.editedAt && post.editedAt > post.placedAt ? post.editedAt : post.placedAt;
}
