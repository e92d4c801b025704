import markdownIt from "markdown-it";
import type { Planet } from "./settings";

export const DEFAULT_POLICY = `## Who can join

Anyone in the community who writes a blog with a feed. A moderator reads each submission and gives a reason if the answer is no.

## What belongs here

Posts that the community would want to read. If your blog covers much else, submit the feed of one tag, or add a filter once you are in.

## Your posts stay yours

Every post links to its original. You can hide a post, pause your blog or leave at any time.`;

// Raw HTML stays text. Pictures are off because they would load from another site.
const markdown = markdownIt({ html: false, linkify: true }).disable("image");

/** The membership policy as HTML, under a page that has its own h1. */
export function policyHtml({ about }: Planet): string {
  const tokens = markdown.parse(about || DEFAULT_POLICY, {});
  const headings = tokens.filter((token) => token.type.startsWith("heading_"));
  const top = Math.min(...headings.map((token) => Number(token.tag[1])));
  for (const token of headings) token.tag = `h${Math.min(6, Number(token.tag[1]) - top + 2)}`;
  return markdown.renderer.render(tokens, markdown.options, {});
}
