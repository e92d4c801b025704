import { readFile } from "node:fs/promises";
import { Command } from "commander";
import { Refusal } from "@/lib/base/refusal";
import { counted } from "@/lib/base/text/count";
import { listedName } from "@/lib/blogs/addresses";
import type { MemberList } from "@/lib/moving-in/lists/types";
import { progressBar } from "./progress";

async function readList(file: string): Promise<MemberList> {
  const { readMemberList } = await import("@/lib/moving-in/lists/read-list");
  const bytes = await readFile(file).catch(({ code }: NodeJS.ErrnoException) => {
    throw new Refusal(
      `${file} cannot be read (${code === "ENOENT" ? "no such file" : code}). Check its name and permissions.`,
    );
  });
  return readMemberList(bytes);
}

function asJson({ blogs, skipped, ignored }: MemberList): string {
  const listed = blogs.map((blog) => ({ ...blog, name: listedName(blog), category: blog.categories[0] ?? null }));
  return JSON.stringify({ blogs: listed, skipped, ignored });
}

async function store(list: MemberList): Promise<string> {
  const [{ withDatabase }, { importList }] = await Promise.all([
    import("@/db/open"),
    import("@/lib/moving-in/import-list"),
  ]);
  const { added, known } = await withDatabase(() => importList(null, list, progressBar("Importing")));
  return `Added ${counted(added.length, "blog")}; ${known.length} already here, ${list.skipped.length} skipped. The next refresh fetches them.`;
}

function describe({ blogs, skipped, format }: MemberList): string {
  const lines = blogs.map((blog) => [listedName(blog), blog.feedUrl, ...blog.categories].join("\t"));
  return [
    ...lines,
    `This ${format} list has ${counted(blogs.length, "blog")}; ${skipped.length} skipped. Nothing was added.`,
  ].join("\n");
}

export const importCommand = new Command("import")
  .description("Add the blogs of an OPML, Planet Venus or Pluto list as approved, without fetching them.")
  .argument("<file>", "the list")
  .option("--category <name>", "also put every blog of the list in this category")
  .option("--dry-run", "only say what the list holds; needs no database")
  .option("--json", "print the list as JSON")
  .action(async (file: string, { category, dryRun, json }: { category?: string; dryRun?: boolean; json?: boolean }) => {
    const list = await readList(file);
    if (category?.trim()) for (const blog of list.blogs) blog.categories.push(category.trim());
    const summary = dryRun ? describe(list) : await store(list);
    if (json) return console.log(asJson(list));
    for (const { entry, reason } of list.skipped) console.log(`Skipped ${entry}: ${reason}`);
    for (const { entry, reason } of list.ignored) console.log(`Not carried over: ${entry}: ${reason}`);
    console.log(summary);
  });
