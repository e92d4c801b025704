import { Command, Option } from "commander";
import { inEnglish } from "@/lib/base/messages/translator";
import { counted } from "@/lib/base/text/count";
import { listedName } from "@/lib/blogs/addresses";
import type { Faces } from "@/lib/moving-in/faces";
import { type LeftOut, LIST_FORMATS, type ListChoices, type MemberList } from "@/lib/moving-in/lists/types";
import { progressBar } from "./progress";

interface Options extends ListChoices {
  category?: string;
  faces?: string;
  dryRun?: boolean;
  json?: boolean;
}

const worded = ({ entry, reason }: LeftOut): Record<keyof LeftOut, string> => ({
  entry: inEnglish(entry),
  reason: inEnglish(reason),
});

function asJson({ blogs, skipped, ignored }: MemberList): string {
  const listed = blogs.map((blog) => ({ ...blog, name: listedName(blog), category: blog.categories[0] ?? null }));
  const paused = listed.filter((blog) => blog.paused);
  return JSON.stringify({
    blogs: listed.filter((blog) => !blog.paused),
    paused,
    skipped: skipped.map(worded),
    ignored: ignored.map(worded),
  });
}

async function store(list: MemberList, faces: Faces | undefined): Promise<string> {
  const [{ withDatabase }, { importList }] = await Promise.all([
    import("@/db/open"),
    import("@/lib/moving-in/import-list"),
  ]);
  const { added, known } = await withDatabase(() => importList(null, list, progressBar("Importing"), faces));
  return `Added ${counted(added.length, "blog")}; ${known.length} already here, ${list.skipped.length} skipped. The next refresh fetches them.`;
}

function describe({ blogs, skipped, format }: MemberList): string {
  const lines = blogs.map((blog) => [listedName(blog), blog.feedUrl, ...blog.categories].join("\t"));
  return [
    ...lines,
    `This ${inEnglish(format)} list has ${counted(blogs.length, "blog")}; ${skipped.length} skipped. Nothing was added.`,
  ].join("\n");
}

async function run(file: string, { category, faces: folder, dryRun, json, ...choices }: Options): Promise<void> {
  const { readListAt } = await import("@/lib/moving-in/list-file");
  const list = await readListAt(file, choices);
  if (category?.trim()) for (const blog of list.blogs) blog.categories.push(category.trim());
  const faces = folder ? await (await import("@/lib/moving-in/faces")).facesFromFolder(list, folder) : undefined;
  const summary = dryRun ? describe(list) : await store(list, faces);
  if (json) return console.log(asJson(list));
  for (const { entry, reason } of list.skipped.map(worded)) console.log(`Skipped ${entry}: ${reason}`);
  for (const { entry, reason } of list.ignored.map(worded)) console.log(`Not carried over: ${entry}: ${reason}`);
  for (const blog of list.blogs)
    if (blog.paused) console.log(`Paused ${listedName(blog)}: It is switched off in the list.`);
  if (faces) console.log(`Found ${counted(faces.size, "face")} in the folder.`);
  console.log(summary);
}

export const importCommand = new Command("import")
  .description("Add the blogs of a member list as approved, without fetching them.")
  .argument("<file>", "OPML, INI, YAML, JSON, TOML, CSV, a list of addresses, Pluto's planet.db or a Drupal export")
  .option("--category <name>", "also put every blog of the list in this category")
  .option("--faces <folder>", "take the members' faces from this folder")
  .addOption(new Option("--format <format>", "read the file as this, whatever it looks like").choices(LIST_FORMATS))
  .option("--part <name>", "the key that the members are under, or the planet in a Pluto database")
  .option("--feed-key <name>", "the key or column that holds the feeds' addresses")
  .option("--skip-unread", "go on although some feed addresses are in no entry that can be read")
  .option("--dry-run", "only say what the list holds; needs no database")
  .option("--json", "print the list as JSON")
  .action(run);
