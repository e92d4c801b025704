import { ne, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { planet, users } from "@/db/schema";
import { config } from "@/lib/base/config";
import { counted } from "@/lib/base/text/count";
import { queueMail } from "@/lib/mail/queue";
import { countInbox } from "./inbox";

// A mail that was sent in the future, by a clock that ran ahead, counts as none.
const LAST_MAIL = sql`(case when ${planet.moderatorsMailedAt} <= now() + interval '1 hour' then ${planet.moderatorsMailedAt} else '-infinity' end)`;
const SUMMARY_IS_DUE = sql`${LAST_MAIL} <= now() - interval '1 hour' and ${inboxGrewSince(LAST_MAIL)}`;

/** True if something that came after that moment still waits for a moderator. */
export function inboxGrewSince(moment: SQL): SQL {
  return sql`(
    exists (select from requests where state = 'waiting' and created_at > ${moment})
    or exists (select from posts where held_for <> 'picking' and seen_at > ${moment})
    or exists (select from former_looks where changed_at > ${moment})
    or exists (select from reports where closed_at is null and created_at > ${moment}))`;
}

/** Tells moderators what waits, when something is new, and at most once an hour. */
export function mailModerators(): Promise<void> {
  return db().transaction(async (tx) => {
    const [due] = await tx.update(planet).set({ moderatorsMailedAt: sql`now()` }).where(SUMMARY_IS_DUE).returning();
    if (!due) return;
    const counts = await countInbox(tx);
    const lines = [
      counts.join && counted(counts.join, "submission"),
      counts.address && counted(counts.address, "address change"),
      counts.claim && counted(counts.claim, "claim"),
      counts.held && `${counted(counts.held, "blog")} with held posts`,
      counts.reports && counted(counts.reports, "reported post"),
      counts.looks && `${counted(counts.looks, "blog")} with a new name or face`,
    ].filter(Boolean);
    if (lines.length === 0) return;
    const body = `Waiting for a moderator:\n\n${lines.map((line) => `- ${line}`).join("\n")}\n\n${config().ORRERY_URL}/moderate`;
    for (const { id } of await tx.select({ id: users.id }).from(users).where(ne(users.role, "reader"))) {
      await queueMail(tx, { userId: id, kind: "moderator-summary", subject: `${due.name}: ${lines.join(", ")}`, body });
    }
  });
}
