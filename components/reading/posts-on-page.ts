import type { Reading } from "./reading-state";

/** The posts of the page's river, less any that are folded away. */
export function postsOnPage(): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>("article.post:not(details:not([open]) *)")];
}

/** Opening a post counts as reading it, even if it was marked unread by hand. */
export function markOpened(post: Element | null | undefined): void {
  post?.querySelector<HTMLElement>('button[value^="read:"]')?.click();
}

export function markPassed(reading: Reading | null, posts: Element[]): void {
  for (const post of posts) {
    const button = post.querySelector<HTMLButtonElement>('button[value^="read:"]:not([data-kept])');
    if (button) reading?.mark("pass", Number(button.value.slice("read:".length)));
  }
}

/** How far down the page was when it was last looked at. The keys move this along with the page, as they do their own marking. */
export const scrolled = { to: 0 };

/** Goes to another page of the river once the marks are stored, so that its counts are right. */
export async function turnPage(reading: Reading | null, address: string): Promise<void> {
  await reading?.flush();
  window.location.assign(address);
}
