const names = new Intl.DisplayNames("en", { type: "language" });

/** "German" for `de`. A tag that names no language stands as it is. */
export function languageName(tag: string): string {
  try {
    return names.of(tag) ?? tag;
  } catch {
    return tag;
  }
}
