import { expect } from "vitest";
import { cleanBody } from "@/lib/feeds/clean";

export const PAGE = "https://blog.example.org/post/";

/** Cleans a body, and checks on the way that cleaning the result changes nothing. */
export function clean(content: string, context = {}) {
  const body = cleanBody({ content, type: "html", base: PAGE }, context);
  expect(cleanBody({ content: body.html, type: "html", base: PAGE }, context)).toEqual(body);
  return body;
}

export const mark = (what: string) => `<a href="${PAGE}" class="left-out">${what}: see the original post</a>`;
