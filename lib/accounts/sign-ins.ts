import { and, desc, eq, gt, isNull, ne, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { type Database, db, only } from "@/db/client";
import { NOW } from "@/db/clock";
import { preparedOnce } from "@/db/prepared";
import { signIns, users } from "@/db/schema";
import { undefinedIfDiskFull } from "@/lib/base/disk";
import { rawTextField } from "@/lib/base/fields";
import { type Actor, requireSignedIn } from "@/lib/base/permissions";
import { DAY } from "@/lib/base/text/dates";
import { storable } from "@/lib/base/text/storable";
import { actorColumns } from "./users";

/** A sign-in ends by itself when it has not been used for this long. */
export const SIGN_IN_IDLE_LIMIT = 60 * DAY;

export type SignIn = typeof signIns.$inferSelect;

function inUse(): SQL {
  return gt(signIns.lastSeenAt, sql`now() - make_interval(secs => ${SIGN_IN_IDLE_LIMIT / 1000})`);
}

/** Gives the id that the session cookie carries. */
export async function startSignIn(tx: Database, userId: number, userAgent: string): Promise<string> {
  const values = { userId, userAgent: storable(userAgent.slice(0, 300)) };
  return only(await tx.insert(signIns).values(values).returning()).id;
}

const signInById = preparedOnce((database) =>
  database
    .select({
      actor: actorColumns,
      isStale: sql<boolean>`${signIns.lastSeenAt} not between now() - interval '1 hour' and now() + interval '1 hour'`,
    })
    .from(signIns)
    .innerJoin(users, eq(users.id, signIns.userId))
    .where(and(eq(signIns.id, sql.placeholder("id")), inUse(), isNull(users.suspendedAt)))
    .prepare("sign_in_by_id"),
);

/** Null once the sign-in has ended, and while its account is suspended. */
export async function actorOfSignIn(signInId: string): Promise<Actor | null> {
  const [found] = await signInById().execute({ id: signInId });
  if (!found) return null;
  if (found.isStale)
    await db().update(signIns).set({ lastSeenAt: NOW }).where(eq(signIns.id, signInId)).catch(undefinedIfDiskFull);
  return found.actor;
}

/** Signs out the browser whose cookie carried this id. */
export async function closeSignIn(signInId: string): Promise<void> {
  await db().delete(signIns).where(eq(signIns.id, signInId));
}

export async function closeSignInsOf(tx: Database, userId: number, except: string | null = null): Promise<void> {
  await tx.delete(signIns).where(and(eq(signIns.userId, userId), except ? ne(signIns.id, except) : undefined));
}

export async function listSignIns(actor: Actor | null): Promise<SignIn[]> {
  requireSignedIn(actor);
  return db()
    .select()
    .from(signIns)
    .where(and(eq(signIns.userId, actor.id), inUse()))
    .orderBy(desc(signIns.lastSeenAt));
}

export const endSignInSchema = z.object({ signIn: rawTextField });

export async function endSignIn(actor: Actor | null, signInId: string): Promise<void> {
  if ((await listSignIns(actor)).some(({ id }) => id === signInId)) await closeSignIn(signInId);
}

export async function endOtherSignIns(actor: Actor | null, currentSignInId: string | null): Promise<void> {
  requireSignedIn(actor);
  await closeSignInsOf(db(), actor.id, currentSignInId);
}
