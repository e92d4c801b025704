import { Command } from "commander";
import { lowerProcessPriority } from "@/lib/base/priority";
import { Refusal } from "@/lib/base/refusal";
import { counted } from "@/lib/base/text/count";
import type { ArchiveReport } from "@/lib/moving-in/archives/report";
import { progressBar } from "./progress";

interface Options {
  blog?: string;
  dryRun?: boolean;
  json?: boolean;
}

function describe({ kind, added, known, hidden, filtered, leftOut }: ArchiveReport, dryRun?: boolean): string {
  const skipped = leftOut.reduce((sum, { count }) => sum + count, 0);
  const rest = `${known} already here, ${hidden} hidden as on the old planet, ${filtered} kept out by filters, ${skipped} left out`;
  return [
    ...leftOut.map(({ reason, count, examples }) => `Left out ${count} (${examples.join("; ")}): ${reason}`),
    dryRun
      ? `Would add ${counted(added, "post")} from the ${kind}; ${rest}. Nothing was changed.`
      : `Added ${counted(added, "post")} from the ${kind}; ${rest}.`,
  ].join("\n");
}

async function run(source: string, { json, ...options }: Options): Promise<void> {
  const [{ withDatabase }, { diskProblem }, { importPosts }] = await Promise.all([
    import("@/db/open"),
    import("@/db/disk"),
    import("@/lib/moving-in/import-posts"),
  ]);
  const report = await withDatabase(
    async () => {
      const problem = await diskProblem();
      if (problem) throw new Refusal(problem);
      lowerProcessPriority();
      return importPosts(source, { ...options, onProgress: progressBar("Reading") });
    },
    { existing: true },
  );
  console.log(json ? JSON.stringify(report) : describe(report, options.dryRun));
  if (report.pastRetention > 0)
    console.error(
      `Warning: retention would delete ${report.pastRetention} of these posts for good within the hour, since the planet keeps posts for ${counted(report.retentionDays ?? 0, "day")}. To keep them, empty “Days to keep posts” under Admin now.`,
    );
}

export const importPostsCommand = new Command("import-posts")
  .description("Add an old planet's posts to the blogs that are members, and return when they can be read.")
  .argument("<source>", "a Planet Venus cache, Pluto's planet.db, a Drupal export, or Atom, RSS or JSON Feed files")
  .option("--blog <slug or feed>", "the member that the feed files belong to, if they do not say")
  .option("--dry-run", "only say what would be added")
  .option("--json", "print the report as JSON")
  .action(run);
