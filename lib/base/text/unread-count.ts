/** Counting unread posts stops here. */
export const COUNT_LIMIT = 1000;

/** "12", "999+", or "12+" for a lower bound. */
export function shortCount(count: number, atLeast = false): string {
  return count >= COUNT_LIMIT ? `${COUNT_LIMIT - 1}+` : `${count}${atLeast ? "+" : ""}`;
}

/** A page's title that starts with the number of unread posts, if there are any. */
export function titleWithCount(title: string, count = 0): string {
  return count > 0 ? `(${shortCount(count)}) ${title}` : title;
}
