"use client";

import { type ReactNode, use, useEffect, useEffectEvent } from "react";
import { markOpened, markPassed, postsOnPage, scrolled, turnPage } from "./posts-on-page";
import { ReadingContext } from "./reading-state";

const OPENS_A_POST = '[data-key="o"], [data-key="v"], .read-on, .fold';

/** Marks the posts that a reader opens and, unless they turned that off, those that they scroll past. */
export function MarkWhileReading(props: { markPassed: boolean }): ReactNode {
  const reading = use(ReadingContext);

  const onScroll = useEffectEvent((): void => {
    const distance = window.scrollY - scrolled.to;
    scrolled.to = window.scrollY;
    if (!props.markPassed || distance <= 0) return;
    // The last posts of a page can never leave by the top of the screen, so reaching its foot passes them.
    // That would be too many headlines at once, so a list of those has room below it instead.
    const atFoot = window.scrollY + window.innerHeight >= document.documentElement.scrollHeight - 2;
    const passed = postsOnPage().filter((post) => {
      const { bottom } = post.getBoundingClientRect();
      return bottom + distance > 0 && (bottom <= 0 || (atFoot && !post.matches(".river-headlines *")));
    });
    markPassed(reading, passed);
  });

  const onClick = useEffectEvent((event: MouseEvent): void => {
    if (!(event.target instanceof Element)) return;
    if (event.target.closest(OPENS_A_POST)) markOpened(event.target.closest("article"));
    const next = event.target.closest<HTMLAnchorElement>('nav a[rel="next"]');
    if (!next || !props.markPassed || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    markPassed(reading, postsOnPage());
    void turnPage(reading, next.href);
  });

  useEffect(() => {
    const ended = new AbortController();
    // A page that opens at an anchor or is restored to its place has not been scrolled by its reader.
    const beganAtTop = performance
      .getEntriesByType("navigation")
      .some((entry) => "type" in entry && entry.type === "navigate");
    scrolled.to = beganAtTop && !window.location.hash ? 0 : window.scrollY;
    onScroll();
    window.addEventListener("scroll", () => onScroll(), { signal: ended.signal, passive: true });
    document.addEventListener("click", (event) => onClick(event), { signal: ended.signal });
    return () => ended.abort();
  }, []);

  return null;
}
