/** The mail that a person can turn off. Each name completes "Stop mail about …". */
export const MAIL_KINDS = {
  decision: "decisions on your submissions and blogs",
  "held-posts": "posts of yours that are held back",
  "feed-health": "your feed failing and recovering",
  "moderator-summary": "what is waiting for moderators",
  digest: "new posts in your timeline",
};

export type MailKind = keyof typeof MAIL_KINDS;

export function isMailKind(kind: string): kind is MailKind {
  return Object.hasOwn(MAIL_KINDS, kind);
}
