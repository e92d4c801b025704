import { basename } from "node:path";
import { drupalMemberLines, isDrupalExport } from "../list-file";
import { drupalRow, numberAt, textAt } from "../lists/drupal";
import type { Entry } from "../lists/entry";
import { readMemberList } from "../lists/read-list";
import { filesIn, linesOf } from "../source-files";
import type { Members } from "./members";
import { draftOfRow } from "./rows";
import type { Archive, ArchivedPost } from "./types";

async function* postLines(path: string): AsyncGenerator<{ line: string; where: string }> {
  for await (const file of filesIn(path)) {
    if (!(await isDrupalExport(file))) continue;
    let number = 0;
    for await (const line of linesOf(file)) {
      number += 1;
      if (/"iid"\s*:/.test(line)) yield { line, where: `${basename(file)}, line ${number}` };
    }
  }
}

function postOf(
  item: Entry,
  feeds: Map<unknown, Entry>,
  feedCategories: Map<unknown, number[]>,
  members: Members,
): ArchivedPost {
  const fid = numberAt(item, "fid");
  const feed = feeds.get(fid);
  const member = (feed && members.withFeed(textAt(feed, "url"))) ?? members.withOldNumber(fid);
  const seconds = Number(item.timestamp);
  const row = {
    ...{ guid: textAt(item, "guid"), link: textAt(item, "link"), title: textAt(item, "title") },
    ...{ author: textAt(item, "author"), html: textAt(item, "description") },
    dates: seconds > 0 && seconds < 2 ** 32 ? [new Date(seconds * 1000).toISOString()] : [],
  };
  const own = (textAt(item, "cids").match(/\d+/g) ?? []).map(Number);
  const isOwnChoice = own.length > 0 && own.toSorted().join() !== feedCategories.get(fid)?.toSorted().join();
  return {
    member,
    blog: feed ? textAt(feed, "title") : `feed ${fid}`,
    draft: draftOfRow(row, member?.feedUrl ?? ""),
    oldCategories: isOwnChoice ? own : undefined,
  };
}

/** The export that docs/moving-in.md describes, as one file or a folder of them. */
export async function openDrupalPosts(path: string): Promise<Archive> {
  const lines = await drupalMemberLines(path);
  const feeds = new Map<unknown, Entry>();
  const feedCategories = new Map<unknown, number[]>();
  for (const row of lines.map(drupalRow).filter((each) => each !== null)) {
    const [fid, cid] = [numberAt(row, "fid"), numberAt(row, "cid")];
    if ("url" in row) feeds.set(fid, row);
    else if (fid && cid) feedCategories.set(fid, [...(feedCategories.get(fid) ?? []), cid]);
  }
  let size = 0;
  for await (const _ of postLines(path)) size += 1;
  return {
    kind: "Drupal export",
    size,
    list:
      feeds.size > 0
        ? await readMemberList(Buffer.from(lines.join("\n")), { format: "drupal", skipUnread: true })
        : undefined,
    async *read(members) {
      for await (const { line, where } of postLines(path)) {
        const item = drupalRow(line);
        yield [
          item
            ? postOf(item, feeds, feedCategories, members)
            : { entry: where, reason: "The line is not valid JSON. With MySQL, export it again with --raw." },
        ];
      }
    },
  };
}
