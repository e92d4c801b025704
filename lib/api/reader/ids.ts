// How the Google Reader API names items, feeds, folders and states.

const ITEM_PREFIX = "tag:google.com,2005:reader/item/";

export const READING_LIST = "user/-/state/com.google/reading-list";
export const READ = "user/-/state/com.google/read";
export const KEPT_UNREAD = "user/-/state/com.google/kept-unread";
export const STARRED = "user/-/state/com.google/starred";
export const LABEL_PREFIX = "user/-/label/";

/** Read You tests that there are exactly 16 digits. */
export function longItemId(postId: number): string {
  return ITEM_PREFIX + postId.toString(16).padStart(16, "0");
}

/** An id with the prefix, or of 16 digits, is hexadecimal, and any other decimal. Null if no post can have it. */
function parseItemId(text: string): number | null {
  const digits = text.replace(ITEM_PREFIX, "");
  const id = digits !== text || digits.length === 16 ? Number(`0x${digits}`) : Number(/^\d+$/.exec(digits)?.[0]);
  return Number.isSafeInteger(id) ? id : null;
}

export function itemIdsIn(params: URLSearchParams): number[] {
  return [...new Set(params.getAll("i").flatMap((text) => parseItemId(text) ?? []))];
}

/** By number, because apps mangle an address here. */
export function feedId(blogId: number): string {
  return `feed/${blogId}`;
}

export function parseFeedId(stream: string): number | null {
  return /^feed\/\d{1,9}$/.test(stream) ? Number(stream.slice("feed/".length)) : null;
}

/** Some apps write their user's number in place of the dash. */
export function withoutUserId(stream: string): string {
  return stream.replace(/^user\/[^/]+\//, "user/-/");
}
