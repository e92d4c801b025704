import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { blogs } from "@/db/schema";
import { blogPath } from "@/lib/base/paths";
import type { Actor } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { feedKey, typedAddresses } from "@/lib/blogs/addresses";
import { findMember } from "@/lib/blogs/members";
import { followList } from "@/lib/moving-in/follow-list";
import { followOrMute } from "@/lib/readers/edit-follows";
import { followOrMuteOf } from "@/lib/readers/follows-and-mutes";
import { readerOf } from "@/lib/readers/preferences";
import type { Subject } from "@/lib/readers/subjects";
import { timelineOf } from "@/lib/readers/timeline";
import { allMembers, type Member } from "@/lib/rivers/directory";
import { absolute } from "@/lib/syndication/channel";
import type { Call } from "./call";
import { feedId, parseFeedId } from "./ids";
import { reachesTimeline } from "./subscriptions";

function subjectOf(blogId: number): Subject {
  return { kind: "blog", name: String(blogId) };
}

/** The member that a stream names: by its number, its feed, its site, or its page or a feed of it on the planet. */
async function memberNamed(stream: string): Promise<Member> {
  const members = await allMembers();
  const numbered = members.find(({ id }) => id === parseFeedId(stream));
  if (numbered) return numbered;
  const [address] = typedAddresses(stream.replace(/^feed\//, ""), "quickadd");
  const [key, byFeed] = [feedKey(address), await findMember(db(), address)];
  const pageKey = key.replace(/\/(atom\.xml|rss\.xml|feed\.json)$/, "");
  const member =
    members.find(({ id }) => id === byFeed?.id) ??
    members.find(
      (blog) => (blog.siteUrl && feedKey(blog.siteUrl) === key) || feedKey(absolute(blogPath(blog))) === pageKey,
    );
  if (!member) throw new Refusal(`That blog is not on this planet. You can suggest it at ${absolute("/submit")}`);
  return member;
}

async function isInTimeline(actor: Actor, blogId: number): Promise<boolean> {
  const timeline = await timelineOf(await readerOf(actor));
  return (await db().$count(blogs, and(eq(blogs.id, blogId), reachesTimeline(timeline)))) > 0;
}

async function subscribe({ actor, timeline }: Call, stream: string): Promise<Member> {
  const member = await memberNamed(stream);
  const subject = subjectOf(member.id);
  // Someone who only takes back an unsubscription does not mean to narrow the whole planet to one blog.
  if (timeline.wholePlanet && (await followOrMuteOf(actor, subject)) === "mute") {
    await followOrMute(actor, subject, null);
    if (await isInTimeline(actor, member.id)) return member;
  }
  await followOrMute(actor, subject, "follow");
  return member;
}

/** Unfollows a blog, and mutes it if something else would still bring it. */
async function unsubscribe({ actor }: Call, stream: string): Promise<void> {
  const blogId = parseFeedId(stream) ?? (await memberNamed(stream)).id;
  const subject = subjectOf(blogId);
  if ((await followOrMuteOf(actor, subject)) === "follow") await followOrMute(actor, subject, null);
  if (await isInTimeline(actor, blogId)) await followOrMute(actor, subject, "mute");
}

export async function quickAdd(call: Call): Promise<object> {
  const query = call.params.get("quickadd") ?? "";
  try {
    const { id, name } = await subscribe(call, query);
    return { numResults: 1, query, streamId: feedId(id), streamName: name };
  } catch (error) {
    if (error instanceof Refusal) return { numResults: 0, query, error: error.message };
    throw error;
  }
}

/** Names and folders are the planet's, so an edit changes nothing. It must succeed, as Read You sends one unasked. */
export async function editSubscription(call: Call): Promise<void> {
  const action = call.params.get("ac");
  if (action === "edit") return;
  if (action !== "subscribe" && action !== "unsubscribe")
    throw new Refusal("The parameter ac must be subscribe, unsubscribe or edit.");
  if (!call.params.get("s")) throw new Refusal("Name a feed in the parameter s.");
  for (const stream of call.params.getAll("s")) await (action === "subscribe" ? subscribe : unsubscribe)(call, stream);
}

export async function importSubscriptions({ actor, body }: Call): Promise<void> {
  await followList(actor, body);
}
