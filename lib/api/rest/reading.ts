import { and, sql } from "drizzle-orm";
import { z } from "zod";
import { FOLLOW_OR_MUTE, SUBJECT_KINDS } from "@/db/schema";
import { emptySchema, idSchema } from "@/lib/base/fields";
import { type Actor, isModerator, requireSignedIn } from "@/lib/base/permissions";
import { followOrMute, followOrMuteSchema } from "@/lib/readers/edit-follows";
import { listFollowsAndMutes } from "@/lib/readers/follows-and-mutes";
import { markAllRead, markAllReadSchema, markPartRead } from "@/lib/readers/mark-all-read";
import { readerOf } from "@/lib/readers/preferences";
import { marksSchema, type ReadOrSaveAction, readOrSavePosts, savedBy, storeMarks } from "@/lib/readers/read-and-saved";
import { countPosts, loadReadAndSaved, type Timeline, timelineOf } from "@/lib/readers/timeline";
import { partSchema } from "@/lib/readers/timeline-parts";
import { inRiver } from "@/lib/rivers/paging";
import { loadPage, type ShownPost } from "@/lib/rivers/shown-posts";
import { notFound } from "../refusals";
import { type Endpoint, endpoint } from "./endpoint";
import { onwards, pageOf, riverFilter, riverSchema } from "./lists";
import { postJson, postSchema, textOrNull } from "./shapes";

const ownPostSchema = z
  .object({ ...postSchema.shape, unread: z.boolean(), saved: z.boolean() })
  .meta({ id: "ReadersPost" });

async function withState(
  actor: Actor,
  timeline: Timeline,
  posts: ShownPost[],
  bodies: boolean,
): Promise<z.input<typeof ownPostSchema>[]> {
  const ids = posts.map(({ id }) => id);
  const states = await loadReadAndSaved(actor.id, ids, timeline);
  return posts.map((post) => {
    const state = states.get(post.id);
    return { ...postJson(post, bodies), unread: state?.unread ?? false, saved: state?.saved ?? false };
  });
}

const getMe = endpoint({
  method: "GET",
  path: "/me",
  summary: "Whose token this is",
  who: "reader",
  input: emptySchema,
  answer: z.object({
    name: z.string(),
    email: z.string(),
    moderates: z.boolean().describe("Whether this token has a moderator’s powers."),
  }),
  async run(_input, { actor }) {
    requireSignedIn(actor);
    return { ...actor, moderates: isModerator(actor) };
  },
});

const listTimeline = endpoint({
  method: "GET",
  path: "/timeline",
  summary: "The timeline, with its follows, mutes and filters",
  description: "Fetching a post does not mark it read.",
  who: "reader",
  input: riverSchema.extend({
    show: z.enum(["all", "unread"]).default("all"),
    order: z.enum(["newest", "oldest"]).default("newest"),
  }),
  answer: pageOf(ownPostSchema).extend({
    latestArrival: z.int().describe("Send this as `through` to mark all read, so that what comes later stays unread."),
  }),
  async run({ show, order, cursor, limit, bodies, ...request }, { actor, url }) {
    requireSignedIn(actor);
    const { latestArrival } = await countPosts(sql`false`);
    const timeline = await timelineOf(await readerOf(actor));
    const river = timeline.river(and(await riverFilter(request), show === "unread" ? timeline.unread : undefined));
    const oldestFirst = order === "oldest";
    const paging = { size: limit, oldestFirst, [oldestFirst ? "after" : "before"]: cursor };
    const { posts, newer, older } = await loadPage(river, paging, { bodies });
    const items = await withState(actor, timeline, posts, bodies);
    return { items, ...onwards(url, oldestFirst ? newer : older), latestArrival };
  },
});

const markTimelineRead = endpoint({
  method: "POST",
  path: "/timeline/read",
  summary: "Mark the timeline read, or the part of it that the filters name",
  who: "reader",
  input: markAllReadSchema.extend(partSchema.shape),
  async run({ through, ...named }, { actor }) {
    const part = await riverFilter(named);
    await (part ? markPartRead(actor, through, part) : markAllRead(actor, through));
  },
});

const listSaved = endpoint({
  method: "GET",
  path: "/saved",
  summary: "The saved posts, newest first",
  who: "reader",
  input: riverSchema,
  answer: pageOf(ownPostSchema),
  async run({ cursor, limit, bodies, ...request }, { actor, url }) {
    requireSignedIn(actor);
    const river = inRiver(and(savedBy(actor), await riverFilter(request)));
    const { posts, older } = await loadPage(river, { before: cursor, size: limit }, { bodies });
    const timeline = await timelineOf(await readerOf(actor));
    return { items: await withState(actor, timeline, posts, bodies), ...onwards(url, older) };
  },
});

function marking(method: "PUT" | "DELETE", state: string, action: ReadOrSaveAction, summary: string): Endpoint {
  return endpoint({
    method,
    path: `/posts/{id}/${state}`,
    summary,
    who: "reader",
    input: idSchema,
    async run({ id }, { actor }) {
      // A saved post that has been hidden can still be unsaved.
      if ((await readOrSavePosts(actor, [id], action)) === 0 && action !== "unsave") notFound("post");
    },
  });
}

const markPosts = endpoint({
  method: "POST",
  path: "/marks",
  summary: "Mark or save many posts at once",
  description:
    "Each mark is `read`, `unread`, `save` or `unsave`, a colon and a post’s id, such as `read:26`. Posts that have gone are passed over.",
  who: "reader",
  input: marksSchema,
  run: ({ marks }, { actor }) => storeMarks(actor, marks),
});

const listFollows = endpoint({
  method: "GET",
  path: "/follows",
  summary: "All that is followed or muted",
  who: "reader",
  input: emptySchema,
  answer: z.object({
    items: z.array(
      z.object({
        kind: z.enum(SUBJECT_KINDS),
        name: z.string(),
        stance: z.enum(FOLLOW_OR_MUTE),
        label: z.string(),
        slug: textOrNull,
      }),
    ),
  }),
  run: async (_input, { actor }) => ({ items: await listFollowsAndMutes(actor) }),
});

const setFollow = endpoint({
  method: "POST",
  path: "/follows",
  summary: "Follow or mute something, or with the stance `none` stop",
  description: "`name` is the id of a blog or category, as a string, or else the tag, author or phrase.",
  who: "reader",
  input: followOrMuteSchema,
  run: ({ stance, ...subject }, { actor }) => followOrMute(actor, subject, stance),
});

export const READING = {
  getMe,
  listTimeline,
  markTimelineRead,
  listSaved,
  markRead: marking("PUT", "read", "read", "Mark a post read"),
  markUnread: marking("DELETE", "read", "unread", "Mark a post unread"),
  savePost: marking("PUT", "saved", "save", "Save a post"),
  unsavePost: marking("DELETE", "saved", "unsave", "Stop saving a post"),
  markPosts,
  listFollows,
  setFollow,
};
