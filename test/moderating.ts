import { publicLog } from "@/lib/audit/moderation-log";
import { inEnglish } from "@/lib/base/messages/translator";
import { submissionHistory } from "@/lib/membership/submission-history";
import { submitBlog } from "@/lib/membership/submitting";
import { entry, feedXml } from "./blogs";

/** Serves a feed in a folder of `site`, and gives its address. */
export function serveIn(site, folder: string, file = "feed.xml") {
  const home = `${site.origin}${folder}`;
  return site.serve(folder + file, feedXml([entry("Post", 1, { link: `${home}post` })], { site: home }));
}

/** Submits a feed, and gives the request's id. */
export async function submitted(actor, feedUrl: string, more = {}) {
  await submitBlog(actor, { feedUrl, name: "Notes", categories: [], note: "", ...more });
  return (await submissionHistory(actor))[0].id;
}

/** The public log's sentences, oldest first. */
export async function logged() {
  const { entries } = await publicLog(null);
  return entries
    .map(({ sentence, actor, subject }) =>
      inEnglish({ key: sentence.key, values: { ...sentence.values, actor, subject } }),
    )
    .reverse();
}
