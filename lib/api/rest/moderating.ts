import { z } from "zod";
import { emptySchema, idSchema } from "@/lib/base/fields";
import { heldDecisionSchema, settleHeldPosts } from "@/lib/membership/held-posts";
import { decide, decisionSchema } from "@/lib/moderation/decisions";
import { loadInbox } from "@/lib/moderation/inbox";
import { lookDecisionSchema, settleNewLook } from "@/lib/moderation/new-looks";
import { reportDecisionSchema, settleReports } from "@/lib/moderation/reports";
import { recentDecisions, undo, undoSchema } from "@/lib/moderation/undo";
import { endpoint } from "./endpoint";
import { cursorField, isNumber, onwards, pageOf } from "./lists";
import { englishSchema, momentSchema, namedSchema, textOrNull } from "./shapes";
import { previewSchema, requestSchema } from "./submitting";

const waitingSchema = z
  .object({
    request: z.object({ ...requestSchema.shape, proof: englishSchema.nullable(), preview: previewSchema.nullable() }),
    submitter: z.object({
      name: z.string(),
      email: z.string(),
      createdAt: momentSchema,
      suspendedAt: momentSchema.nullable(),
    }),
    history: z.array(requestSchema.pick({ name: true, state: true, reason: true })),
    precedents: z
      .array(z.object({ at: momentSchema, action: z.string(), subject: z.string(), reason: textOrNull }))
      .describe("Decisions on the same feed, site or submitter."),
    takenName: textOrNull.describe("The name of a member, or of the planet, that this one looks like."),
    blog: z.object({ slug: z.string(), feedUrl: z.string(), flagReason: englishSchema.nullable() }).nullable(),
    ownerName: textOrNull,
  })
  .meta({ id: "WaitingRequest" });

const briefPostSchema = z.object({ id: z.int(), title: textOrNull, teaser: z.string() });
const linkedPostSchema = briefPostSchema.extend({ url: textOrNull });

const inboxSchema = z.object({
  seenAt: z.string().describe("Send this back with a decision, which is then refused if its item has changed."),
  counts: z.object({
    join: z.int(),
    address: z.int(),
    claim: z.int(),
    held: z.int(),
    reports: z.int(),
    looks: z.int(),
  }),
  join: z.array(waitingSchema),
  address: z.array(waitingSchema),
  claim: z.array(waitingSchema),
  held: z.array(
    z.object({
      ...namedSchema.shape,
      flagReason: englishSchema.nullable(),
      count: z.int(),
      throughId: z.int(),
      samples: z.array(linkedPostSchema),
    }),
  ),
  reports: z.array(
    z.object({
      post: briefPostSchema,
      blog: namedSchema,
      reports: z.array(z.object({ reporter: z.string(), reason: z.string() })),
    }),
  ),
  looks: z
    .array(
      z.object({
        blog: z.object({ ...namedSchema.shape, faceId: textOrNull }),
        former: z.object({ name: z.string(), faceId: textOrNull, changedAt: momentSchema }),
      }),
    )
    .describe("Blogs with a new name or face. A face is at /images/ID."),
  toPick: z.array(z.object({ post: linkedPostSchema, blog: namedSchema })).describe("Posts of hand-picked blogs."),
  notes: z.array(z.object({ blogId: z.int().nullable(), at: momentSchema, author: englishSchema, text: textOrNull })),
});

const getInbox = endpoint({
  method: "GET",
  path: "/inbox",
  summary: "What waits for a moderator",
  description: "It holds the oldest 25 items of each kind, and counts them all.",
  who: "moderator",
  input: emptySchema,
  answer: inboxSchema,
  run: (_input, { actor }) => loadInbox(actor),
});

const DECIDING = {
  method: "POST",
  who: "moderator",
  answer: z.object({ decisionId: z.int().describe("What undoing it takes.") }).meta({ id: "Decided" }),
} as const;

const decideRequest = endpoint({
  ...DECIDING,
  path: "/inbox/requests/{id}",
  summary: "Decide on a submission, a new address or a claim",
  description: "Only an approval needs no reason. `corrections` replaces both the name and the categories.",
  input: decisionSchema,
  run: async (decision, { actor }) => ({ decisionId: await decide(actor, decision) }),
});

const decideHeldPosts = endpoint({
  ...DECIDING,
  path: "/inbox/held/{id}",
  summary: "Release or discard a blog’s held posts",
  description: "`id` is the blog’s. It settles the posts up to the inbox’s `throughId`, or only those in `posts`.",
  input: heldDecisionSchema,
  run: async (decision, { actor }) => ({ decisionId: await settleHeldPosts(actor, decision) }),
});

const decideReports = endpoint({
  ...DECIDING,
  path: "/inbox/reports/{id}",
  summary: "Hide a reported post, or dismiss its reports",
  description: "`id` is the post’s.",
  input: reportDecisionSchema,
  run: async (decision, { actor }) => ({ decisionId: await settleReports(actor, decision) }),
});

const decideLook = endpoint({
  ...DECIDING,
  path: "/inbox/looks/{id}",
  summary: "Keep or revert a blog’s new name and face",
  description: "`id` is the blog’s.",
  input: lookDecisionSchema,
  run: async (decision, { actor }) => ({ decisionId: await settleNewLook(actor, decision) }),
});

const listDecisions = endpoint({
  method: "GET",
  path: "/decisions",
  summary: "Decisions that are young enough to undo, newest first",
  who: "moderator",
  input: z.object({ cursor: cursorField(isNumber) }),
  answer: pageOf(
    z.object({
      id: z.int(),
      at: momentSchema,
      actor: englishSchema,
      action: z.string(),
      subject: englishSchema,
      headline: englishSchema.nullable(),
      reason: textOrNull,
      undone: z.boolean(),
    }),
  ),
  async run({ cursor }, { actor, url }) {
    const { decisions, older } = await recentDecisions(actor, cursor ? Number(cursor) : null);
    return { items: decisions, ...onwards(url, older) };
  },
});

const undoDecision = endpoint({
  method: "POST",
  path: "/decisions/{id}/undo",
  summary: "Take a decision back",
  description:
    "Undoing an approval deletes the blog. If readers follow it or have saved its posts, that needs a reason.",
  who: "moderator",
  input: idSchema.extend({ reason: undoSchema.shape.reason }),
  run: ({ id, reason }, { actor }) => undo(actor, id, reason),
});

export const MODERATING = {
  getInbox,
  decideRequest,
  decideHeldPosts,
  decideReports,
  decideLook,
  listDecisions,
  undoDecision,
};
