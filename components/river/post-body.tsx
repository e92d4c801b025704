import type { ReactNode } from "react";
import { StoredHtml } from "@/components/stored-html";
import { displayHtml, raiseHeadings } from "@/lib/rivers/display-html";
import type { ShownPost } from "@/lib/rivers/shown-posts";
import { Attachments } from "./attachments";

/** `lang` and `dir` are always set, or the post would inherit the interface's. An empty `lang` means unknown. */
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
