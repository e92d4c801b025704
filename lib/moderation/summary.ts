import { ne, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { planet, users } from "@/db/schema";
import { config } from "@/lib/base/config";
import { lines, paragraphs, phrase } from "@/lib/base/messages/wording";
import { queueMail } from "@/lib/mail/queue";
import { countInbox, INBOX_KINDS } from "./inbox";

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
    const waiting = INBOX_KINDS.filter((kind) => counts[kind] > 0).map((kind) =>
      phrase(`moderation.waiting.${kind}`, { count: counts[kind] }),
    );
    if (waiting.length === 0) return;
    const subject = phrase("moderation.summarySubject", { planet: due.name, waiting });
    const list = lines(...waiting.map((item) => phrase("moderation.summaryItem", { item })));
    const body = paragraphs(phrase("moderation.summaryLead"), list, `${config().ORRERY_URL}/moderate`);
    for (const { id } of await tx.select({ id: users.id }).from(users).where(ne(users.role, "reader"))) {
      await queueMail(tx, { userId: id, kind: "moderator-summary", subject, body });
    }
  });
}
