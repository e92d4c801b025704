import { and, eq, gt } from "drizzle-orm";
import { z } from "zod";
import { db, only } from "@/db/client";
import { NOW } from "@/db/clock";
import { blogs, oneTimeLinks, users } from "@/db/schema";
import { listField } from "@/lib/base/fields";
import type { Wording } from "@/lib/base/messages/wording";
import { type Actor, isModerator, needsConfirming, requireSignedIn } from "@/lib/base/permissions";
import { MAIL_KINDS, type MailKind } from "@/lib/mail/kinds";
import { refuseModeratorsName } from "./moderator-names";
import { userNameField } from "./users";

export interface Profile {
  name: string;
  email: string;
  unconfirmed: boolean;
  /** An address that was asked for and whose link has not been opened. */
  pendingEmail: string | null;
  hasPassword: boolean;
  mail: { kind: MailKind; about: Wording; wanted: boolean }[];
  blogs: { id: number; name: string }[];
}

/** The digest is missing because it is chosen, with its frequency, among the reading preferences. */
function offeredKinds(actor: Actor): MailKind[] {
  const kinds: MailKind[] = ["decision", "held-posts", "feed-health"];
  return isModerator(actor) ? [...kinds, "moderator-summary"] : kinds;
}

export async function loadProfile(actor: Actor | null): Promise<Profile> {
  requireSignedIn(actor);
  const user = only(await db().select().from(users).where(eq(users.id, actor.id)));
  const [pending] = await db()
    .select()
    .from(oneTimeLinks)
    .where(
      and(eq(oneTimeLinks.userId, actor.id), eq(oneTimeLinks.purpose, "change-email"), gt(oneTimeLinks.expiresAt, NOW)),
    );
  return {
    name: user.name,
    email: user.email,
    unconfirmed: needsConfirming(actor),
    pendingEmail: pending?.email ?? null,
    hasPassword: user.passwordHash !== null,
    mail: offeredKinds(actor).map((kind) => ({ kind, about: MAIL_KINDS[kind], wanted: !user.mailOff.includes(kind) })),
    blogs: await db()
      .select({ id: blogs.id, name: blogs.name })
      .from(blogs)
      .where(eq(blogs.ownerId, actor.id))
      .orderBy(blogs.name),
  };
}

export const profileSchema = z.object({ name: userNameField, kinds: listField(z.string()) });

/** `kinds` are the kinds of mail that the person wants. */
export async function editProfile(actor: Actor | null, { name, kinds }: z.output<typeof profileSchema>): Promise<void> {
  requireSignedIn(actor);
  if (name !== actor.name) await refuseModeratorsName(db(), name, actor.id);
  const mailOff = offeredKinds(actor).filter((kind) => !kinds.includes(kind));
  await db().update(users).set({ name, mailOff }).where(eq(users.id, actor.id));
}
