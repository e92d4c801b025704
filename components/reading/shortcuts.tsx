"use client";

import { type ReactNode, use, useEffect } from "react";
import { useBrowserMessages } from "@/components/browser-messages";
import { Keys } from "@/components/keys";
import { markOpened, markPassed, postsOnPage, scrolled, turnPage } from "./posts-on-page";
import { type Reading, ReadingContext } from "./reading-state";

// The address of a page that a key turned to ends in one of these, which says where to go on.
const [FROM_FIRST, FROM_LAST] = ["#first", "#last"];

/** The post with the focus while it is on screen, else the first one on screen. */
function currentPost(): { post: HTMLElement | undefined; focused: boolean } {
  const onScreen = postsOnPage().filter((post) => {
    const { top, bottom } = post.getBoundingClientRect();
    return bottom > 0 && top < window.innerHeight;
  });
  const focused = onScreen.find((post) => post.contains(document.activeElement));
  return { post: focused ?? onScreen[0], focused: Boolean(focused) };
}

function goTo(target: HTMLElement | null | undefined): void {
  if (!target) return;
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
  // A list of headlines holds still while the focus moves down it.
  target.scrollIntoView({ block: target.matches(".post:not(.headline), :has(.unfolded)") ? "start" : "nearest" });
  scrolled.to = window.scrollY;
}

function move(step: 1 | -1, reading: Reading | null, marks: boolean): void {
  const posts = postsOnPage();
  const end = document.getElementById("river-end");
  if (end && end === document.activeElement) {
    if (step < 0) goTo(posts.at(-1));
    return;
  }
  const { post, focused } = currentPost();
  if (post && focused && step > 0 && marks) markPassed(reading, [post]);
  const target = posts[post ? posts.indexOf(post) + (focused ? step : 0) : 0];
  const link = document.querySelector<HTMLAnchorElement>(`nav a[rel="${step > 0 ? "next" : "prev"}"]`);
  if (target) goTo(target);
  else if (link) void turnPage(reading, link.href + (step > 0 ? FROM_FIRST : FROM_LAST));
  else if (step > 0) goTo(end);
}

function press(key: string): void {
  const { post } = currentPost();
  const folded = key === "o" ? post?.querySelector<HTMLElement>(".fold:not([open]) > summary") : null;
  const control = folded ?? post?.querySelector<HTMLElement>(`[data-key="${key}"]`);
  if (key !== "v" || !(control instanceof HTMLAnchorElement)) {
    control?.click();
    return;
  }
  // A new tab keeps the reader's place in the river.
  window.open(control.href, "_blank", "noopener");
  markOpened(post);
}

export function Shortcuts(props: { markPassed: boolean }): ReactNode {
  const t = useBrowserMessages();
  const keys = {
    j: t("browser.keyNextPost"),
    k: t("browser.keyPreviousPost"),
    o: t("browser.keyUnfold"),
    v: t("browser.keyOriginal"),
    m: t("browser.keyMark"),
    s: t("browser.keySave"),
  };
  const reading = use(ReadingContext);
  useEffect(() => {
    const { hash } = window.location;
    if (hash === FROM_FIRST || hash === FROM_LAST) goTo(postsOnPage().at(hash === FROM_FIRST ? 0 : -1));
  }, []);
  const onKey = (key: string): void =>
    key === "j" || key === "k" ? move(key === "j" ? 1 : -1, reading, props.markPassed) : press(key);
  return <Keys keys={keys} onKey={onKey} />;
}
