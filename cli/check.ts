import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { Command } from "commander";
import { Refusal } from "@/lib/base/refusal";
import type { Feed, FeedDocument } from "@/lib/feeds/types";

/** Stands for the address of a file when no `--base` is given. The name is reserved and never resolves. */
const NO_BASE = "https://feed.invalid/";

export const checkCommand = new Command("check")
  .description("Read feeds and say what the planet makes of them.")
  .argument("<source...>", "feed files or addresses")
  .option("--json", "print one JSON Feed, or one error, a line")
  .option("--base <url>", "treat each file as fetched from this address plus its name")
  .action(check);

async function check(sources: string[], { json, base = NO_BASE }: { json?: boolean; base?: string }): Promise<void> {
  if (!isAddress(base) || !URL.canParse(base))
    throw new Refusal(`--base must be an address such as https://example.org/, not “${base}”.`);
  const { jsonReport, textReport } = await import("@/lib/feeds/report");
  for (const source of sources) {
    try {
      const feed = await feedAt(source, base);
      console.log(json ? JSON.stringify(jsonReport(feed)) : `${[source, ...textReport(feed)].join("\n  ")}\n`);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (json) console.log(JSON.stringify({ error: error.message }));
      else console.error(`${source}\n  ${error.message}\n`);
      process.exitCode = 1;
    }
  }
}

function isAddress(source: string): boolean {
  return /^https?:\/\//i.test(source);
}

async function feedAt(source: string, base: string): Promise<Feed> {
  const { readFeed } = await import("@/lib/feeds/read-feed");
  const document = isAddress(source)
    ? await (await import("@/lib/net/document")).fetchDocument(source)
    : await load(source, base);
  const result = await readFeed(document);
  if (result.ok) return result.feed;
  const { readPageHead } = await import("@/lib/feeds/page-head");
  const offered = result.problem === "html-page" ? readPageHead(document).feeds[0] : undefined;
  throw new Refusal(
    offered ? `This is a web page, not a feed. The feed that it names is ${offered.url}` : result.message,
  );
}

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "There is no such file. An address must start with http:// or https://.",
  EISDIR: "This is a folder. Name the files in it.",
};

async function load(path: string, base: string): Promise<FeedDocument> {
  const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) => {
    throw new Refusal(FILE_FAULTS[error.code ?? ""] ?? `The file cannot be read: ${error.message}`);
  });
  return { bytes, url: `${base.replace(/\/?$/, "/")}${encodeURIComponent(basename(path))}` };
}
