import { phrase } from "@/lib/base/messages/wording";

/** The mail that a person can turn off. Each name completes "Stop mail about …". */
export const MAIL_KINDS = {
  decision: phrase("mail.aboutDecisions"),
  "held-posts": phrase("mail.aboutHeldPosts"),
  "feed-health": phrase("mail.aboutFeedHealth"),
  "moderator-summary": phrase("mail.aboutInbox"),
  digest: phrase("mail.aboutTimeline"),
};

export type MailKind = keyof typeof MAIL_KINDS;

export function isMailKind(kind: string): kind is MailKind {
  return Object.hasOwn(MAIL_KINDS, kind);
}
