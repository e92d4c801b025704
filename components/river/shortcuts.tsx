"use client";

import { Fragment, type ReactNode, useEffect, useRef, useState } from "react";
import { markRead } from "./read-and-save";

const KEYS = {
  j: "Next post",
  k: "Previous post",
  o: "Unfold the post, or open its page",
  v: "Open the original",
  m: "Mark read or unread",
  s: "Save or unsave",
  "/": "Search",
  "?": "Show these keys",
};

function allPosts(): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>("article.post")];
}

/** The post with the focus while it is on screen, else the first one on screen. */
function currentPost(): { post: HTMLElement | undefined; focused: boolean } {
  const onScreen = allPosts().filter((post) => {
    const { top, bottom } = post.getBoundingClientRect();
    return bottom > 0 && top < window.innerHeight;
  });
  const focused = onScreen.find((post) => post.contains(document.activeElement));
  return { post: focused ?? onScreen[0], focused: Boolean(focused) };
}

function move(step: 1 | -1): void {
  const { post, focused } = currentPost();
  const posts = allPosts();
  const target = posts[post ? posts.indexOf(post) + (focused ? step : 0) : 0];
  if (!target) {
    document.querySelector<HTMLElement>(`a[rel="${step > 0 ? "next" : "prev"}"]`)?.click();
    return;
  }
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
  target.scrollIntoView();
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
  markRead(post);
}

function goToSearch(): void {
  const field = document.querySelector<HTMLElement>('input[name="q"]');
  if (field) field.focus();
  else window.location.assign("/search");
}

export function Shortcuts(): ReactNode {
  const help = useRef<HTMLDialogElement>(null);
  const [listening, setListening] = useState(false);

  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      const { key, target } = event;
      const typing = target instanceof Element && target.closest("input, textarea, select, dialog[open]");
      if (typing || event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(KEYS, key)) return;
      event.preventDefault();
      if (key === "j" || key === "k") move(key === "j" ? 1 : -1);
      else if (key === "/") goToSearch();
      else if (key === "?") help.current?.showModal();
      else press(key);
    }
    document.addEventListener("keydown", onKey);
    setListening(true);
    return () => document.removeEventListener("keydown", onKey);
  }, []);

  if (!listening) return null;
  return (
    <dialog
      ref={help}
      aria-labelledby="keys"
      className="card m-auto bg-paper text-base text-ink shadow-xl backdrop:bg-black/40"
    >
      <h2 id="keys" className="text-xl font-semibold">
        Keys
      </h2>
      <dl className="my-4 grid grid-cols-[auto_1fr] gap-x-4 gap-y-1.5">
        {Object.entries(KEYS).map(([key, effect]) => (
          <Fragment key={key}>
            <dt className="rounded border border-line px-2 text-center font-mono">{key}</dt>
            <dd>{effect}</dd>
          </Fragment>
        ))}
      </dl>
      <form method="dialog" className="flex items-center justify-between gap-6">
        <button type="submit" className="button">
          Close
        </button>
        <a href="/account/reading">Turn keys off</a>
      </form>
    </dialog>
  );
}
