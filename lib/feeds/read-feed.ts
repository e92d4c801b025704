import { phrase } from "@/lib/base/messages/wording";
import { decode } from "./decode";
import { LIMITS } from "./limits";
import type { DraftFeed } from "./normalise/draft";
import { finishFeed } from "./normalise/finish";
import { draftFromJson, jsonStart } from "./normalise/from-json";
import { draftFromXml } from "./normalise/from-xml";
import { parseXml } from "./parse";
import { repairXml } from "./repair";
import type { Feed, FeedDocument, FeedResult, Repairs } from "./types";
import { overLimit, Unreadable } from "./unreadable";

/** Bytes in, clean entries out. It never throws: a document that cannot be read gives a problem and a message. */
export async function readFeed(document: FeedDocument): Promise<FeedResult> {
  try {
    return { ok: true, feed: await runStages(document) };
  } catch (error) {
    if (error instanceof Unreadable) return { ok: false, problem: error.problem, message: error.wording };
    return { ok: false, problem: "not-a-feed", message: phrase("feeds.feedUnreadable", { error: String(error) }) };
  }
}

async function runStages(document: FeedDocument): Promise<Feed> {
  const repairs: Repairs = new Set();
  const { draft, encoding } = await readDraft(document, repairs);
  return finishFeed(draft, encoding, repairs);
}

/** The stages before cleaning. A document that cannot be read throws. */
export async function readDraft(
  { bytes, url, contentType }: FeedDocument,
  repairs: Repairs,
): Promise<{ draft: DraftFeed; encoding: string }> {
  if (bytes.length > LIMITS.documentBytes) throw overLimit("feeds.overMegabytes", LIMITS.documentBytes / 2 ** 20);
  const { text, encoding } = decode(bytes, contentType, repairs);
  if (!text.trim()) throw new Unreadable("empty", phrase("feeds.feedEmpty"));
  const json = jsonStart(text);
  const draft = json >= 0 ? draftFromJson(text.slice(json), url, repairs) : await readXml(text, url, repairs);
  return { draft, encoding };
}

async function readXml(text: string, url: string, repairs: Repairs): Promise<DraftFeed> {
  const repaired = repairXml(text, url, repairs);
  const parsed = await parseXml(repaired.xml);
  return draftFromXml(parsed, repaired, url);
}
