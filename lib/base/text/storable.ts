/** Text that PostgreSQL and XML both accept, with one kind of line end. */
export function storable(text: string): string {
  return text
    .toWellFormed()
    .replace(/\r\n?/g, "\n")
    .replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]/gu, "");
}
