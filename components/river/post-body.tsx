import type { ReactNode } from "react";
import { StoredHtml } from "@/components/stored-html";
import { displayHtml, raiseHeadings } from "@/lib/rivers/display-html";
import type { ShownPost } from "@/lib/rivers/shown-posts";
import { Attachments } from "./attachments";

/** Both are always given, or the post would take those of the interface. An empty `lang` means unknown. */
export function languageOf(post: ShownPost): { lang: string; dir: string } {
  return { lang: post.language ?? "", dir: post.direction };
}

interface Props {
  post: ShownPost;
  proxied(url: string): string;
  /** How many levels higher than in a river its headings are announced. */
  raise: number;
}

export function PostBody({ post, proxied, raise }: Props): ReactNode {
  const html = raiseHeadings(displayHtml(post.html, `p${post.id}`, proxied, post.pictureSizes), raise);
  return (
    <>
      <Attachments attachments={post.attachments} html={post.html} />
      {html && <StoredHtml html={html} {...languageOf(post)} />}
    </>
  );
}
