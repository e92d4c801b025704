import { and, desc, eq, inArray, or } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { type BlogRequest, requests } from "@/db/schema";
import { idField, idsField, rawTextField, textField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import type { Actor } from "@/lib/base/permissions";
import { besideField, Refusal } from "@/lib/base/refusal";
import { feedKey } from "@/lib/blogs/addresses";
import { refuseBarred } from "@/lib/blogs/barred-sites";
import { ownBlog } from "@/lib/blogs/managed-blog";
import { blogNameField, requireFeedIsFree } from "@/lib/blogs/members";
import { startFeedCheck } from "./check-feed";
import { discoverOne } from "./discover-feed";
import { filtersField } from "./edit-filters";
import { previewOf } from "./feed-preview";
import { findProof } from "./ownership-proof";

const ALREADY_WAITING = phrase("submit.feedWaiting");

type Inspected = Pick<BlogRequest, "feedUrl" | "feedKey" | "preview" | "proof">;

/** The feed is read again here, so that a moderator never sees a preview that the submitter's browser made up. */
async function inspect(actor: Actor, address: string): Promise<Inspected> {
  const found = await discoverOne(address);
  const preview = await previewOf(found);
  await besideField("address", () => refuseBarred(db(), found.feedUrl, preview));
  const proof = await findProof(actor, preview.homeUrl, found);
  return { feedUrl: found.feedUrl, feedKey: feedKey(found.feedUrl), preview, proof };
}

async function fileRequest(tx: Database, request: typeof requests.$inferInsert): Promise<BlogRequest> {
  await requireFeedIsFree(tx, request.feedUrl, request.blogId ?? undefined);
  // The new request takes the place of those that it mends.
  const same = request.blogId ? eq(requests.blogId, request.blogId) : eq(requests.feedKey, request.feedKey);
  const theirs = and(eq(requests.userId, request.userId), eq(requests.kind, request.kind));
  const [mended] = await tx
    .select({ id: requests.id })
    .from(requests)
    .where(
      and(
        theirs,
        inArray(requests.state, ["changes", "rejected"]),
        request.mendsId ? eq(requests.id, request.mendsId) : same,
      ),
    )
    .orderBy(desc(requests.id))
    .limit(1);
  const open = inArray(requests.state, request.blogId ? ["changes", "waiting"] : ["changes"]);
  await tx
    .update(requests)
    .set({ state: "withdrawn" })
    .where(and(theirs, or(same, mended && eq(requests.id, mended.id)), open));
  const [filed] = await tx
    .insert(requests)
    .values({ ...request, mendsId: mended?.id ?? null })
    .onConflictDoNothing()
    .returning();
  if (!filed) throw new Refusal(ALREADY_WAITING);
  return filed;
}

export const submissionSchema = z.object({
  feedUrl: rawTextField,
  name: blogNameField,
  categories: idsField,
  note: textField({ max: 2000 }),
  filters: filtersField.optional(),
  /** The earlier submission that this one mends. Without it, that is the latest of the same feed. */
  mendsId: idField.optional(),
});

export async function submitBlog(
  someone: Actor | null,
  { feedUrl, name, categories: categoryIds, ...rest }: z.output<typeof submissionSchema>,
): Promise<BlogRequest> {
  const actor = await startFeedCheck(someone);

  // This form has no address field.
  const inspected = await besideField(undefined, () => inspect(actor, feedUrl));

  return db().transaction((tx) =>
    fileRequest(tx, { kind: "join", userId: actor.id, name, categoryIds, ...rest, ...inspected }),
  );
}

export const newAddressSchema = z.object({ id: idField, address: rawTextField });

/** The old feed keeps running until a moderator approves the new one. */
export async function requestNewAddress(someone: Actor | null, blogId: number, address: string): Promise<void> {
  const actor = await startFeedCheck(someone);
  const { feedUrl } = await ownBlog(db(), actor, blogId);
  const inspected = await inspect(actor, address);
  if (inspected.feedUrl === feedUrl) throw new Refusal(phrase("submit.sameAddress"), "address");
  await db().transaction(async (tx) => {
    const { name } = await ownBlog(tx, actor, blogId);
    await fileRequest(tx, { kind: "address", userId: actor.id, blogId, name, ...inspected });
  });
}
