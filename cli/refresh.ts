import { Command } from "commander";
import { inEnglish } from "@/lib/base/messages/translator";
import { lowerProcessPriority } from "@/lib/base/priority";
import { Refusal } from "@/lib/base/refusal";
import { counted } from "@/lib/base/text/count";
import { progressBar } from "./progress";

export const refreshCommand = new Command("refresh")
  .description("Refresh the blogs that are due, and return when their posts can be read.")
  .option("--all", "ignore the schedule and the back-off after errors, but not Retry-After or 410")
  .action(async ({ all }: { all?: boolean }) => {
    const [{ withDatabase }, { diskProblem }, { refreshBlogs }] = await Promise.all([
      import("@/db/open"),
      import("@/db/disk"),
      import("@/lib/refresh/refresh-blogs"),
    ]);
    const { checked, unchanged, newPosts, failures } = await withDatabase(
      async () => {
        const problem = await diskProblem();
        if (problem) throw new Refusal(problem);
        lowerProcessPriority();
        return refreshBlogs({ which: all ? "all" : "due", onProgress: progressBar("Refreshing") });
      },
      { existing: true },
    );
    for (const { name, feedUrl, message } of failures)
      console.log(`Failed: ${name} (${feedUrl}): ${inEnglish(message ?? "")}`);
    console.log(
      `Checked ${counted(checked, "blog")}: ${counted(newPosts, "new post")}, ${unchanged} unchanged, ${failures.length} failed.`,
    );
  });
