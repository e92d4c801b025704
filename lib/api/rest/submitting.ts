import { z } from "zod";
import { REQUEST_KINDS, REQUEST_STATES } from "@/db/schema";
import { emptySchema, idSchema, rawTextField } from "@/lib/base/fields";
import { checkAddress } from "@/lib/membership/check-feed";
import { submissionHistory, withdrawRequest } from "@/lib/membership/submission-history";
import { submissionSchema, submitBlog } from "@/lib/membership/submitting";
import { endpoint } from "./endpoint";
import { englishSchema, momentSchema, textOrNull } from "./shapes";

export const previewSchema = z
  .object({
    title: textOrNull,
    description: textOrNull,
    siteUrl: textOrNull,
    language: textOrNull,
    entryCount: z.int(),
    postsPerMonth: z.number().nullable(),
    posts: z.array(z.object({ title: textOrNull, url: textOrNull, date: textOrNull, html: z.string() })),
  })
  .meta({ id: "FeedPreview" });

const postFilterSchema = z.object({ effect: z.string(), field: z.string(), value: z.string() }).meta({ id: "Filter" });

export const requestSchema = z
  .object({
    id: z.int(),
    kind: z.enum(REQUEST_KINDS).describe("To join, to change a feed’s address, or to own a blog."),
    state: z.enum(REQUEST_STATES),
    name: z.string(),
    feedUrl: z.string(),
    categoryIds: z.array(z.int()),
    filters: z.array(postFilterSchema),
    note: z.string(),
    reason: textOrNull.describe("The moderator’s."),
    blogId: z.int().nullable(),
    createdAt: momentSchema,
    decidedAt: momentSchema.nullable(),
  })
  .meta({ id: "Submission" });

const checkFeed = endpoint({
  method: "POST",
  path: "/feed-checks",
  summary: "Find the feed of a blog’s address, and preview it",
  description: "It stores nothing. The answer is a new feed, a choice of feeds, a member, or a feed that is waiting.",
  who: "reader",
  input: z.object({ address: rawTextField }),
  answer: z.discriminatedUnion("kind", [
    z.object({
      kind: z.literal("new"),
      feedUrl: z.string(),
      preview: previewSchema,
      filters: z.array(postFilterSchema).describe("Suggested for a blog that is only partly on topic."),
      advice: z.array(englishSchema),
    }),
    z.object({
      kind: z.literal("choice"),
      options: z.array(z.object({ url: z.string(), title: textOrNull, remark: englishSchema.nullable() })),
    }),
    z.object({ kind: z.literal("member"), blog: z.object({ name: z.string(), slug: z.string() }) }),
    z.object({ kind: z.literal("waiting"), yours: z.boolean() }),
  ]),
  run: ({ address }, { actor }) => checkAddress(actor, address),
});

const submit = endpoint({
  method: "POST",
  path: "/submissions",
  summary: "Submit a blog for review",
  description: "`feedUrl` and `name` are needed. `categories` takes ids.",
  who: "reader",
  input: submissionSchema,
  answer: requestSchema,
  status: 201,
  run: (submission, { actor }) => submitBlog(actor, submission),
});

const listSubmissions = endpoint({
  method: "GET",
  path: "/submissions",
  summary: "One’s latest 100 submissions, with what became of them",
  who: "reader",
  input: emptySchema,
  answer: z.object({ items: z.array(requestSchema) }),
  run: async (_input, { actor }) => ({ items: await submissionHistory(actor) }),
});

const withdrawSubmission = endpoint({
  method: "DELETE",
  path: "/submissions/{id}",
  summary: "Withdraw a submission that is waiting",
  who: "reader",
  input: idSchema,
  run: ({ id }, { actor }) => withdrawRequest(actor, id),
});

export const SUBMITTING = { checkFeed, submit, listSubmissions, withdrawSubmission };
