import { blogPath, categoryPath } from "@/lib/base/paths";
import { slugOfOldNumber } from "@/lib/rivers/rivers";

const SECTIONS = new Map([
  ["", { all: "/", file: "" }],
  ["sources", { all: "/blogs", file: "" }],
  ["categories", { all: "/categories", file: "" }],
  ["rss", { all: "/rss.xml", file: "/rss.xml" }],
  ["opml", { all: "/opml.xml", file: "/opml.xml" }],
]);

/** Where an address under Drupal's `/aggregator` is now. A number is a blog's under `sources`, else a category's. */
export async function pathForDrupal([name = "", number, ...rest]: string[]): Promise<string | undefined> {
  const section = SECTIONS.get(name);
  if (!section || number === undefined) return section?.all;
  if (rest.length > 0 || !/^\d{1,9}$/.test(number)) return undefined;
  const found = await slugOfOldNumber(name === "sources" ? "blog" : "category", Number(number));
  return found && (name === "sources" ? blogPath(found) : categoryPath(found)) + section.file;
}
