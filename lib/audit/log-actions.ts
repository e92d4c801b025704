import { counted } from "@/lib/base/text/count";

/** Each action's sentence, whether `/log` shows it, and the sentence for undoing it if it can be undone. */
const ACTIONS = {
  approve: ["{actor} approved {subject}", true, "{actor} undid the approval of {subject}"],
  "approve-address": [
    "{actor} approved a new feed address for {subject}",
    true,
    "{actor} undid the approval of a new feed address for {subject}",
  ],
  "approve-claim": [
    "{actor} approved a new owner for {subject}",
    true,
    "{actor} undid the approval of a new owner for {subject}",
  ],
  reject: ["{actor} rejected {subject}", false, "{actor} undid the rejection of {subject}"],
  "ask-changes": ["{actor} asked for changes to {subject}", false, "{actor} undid asking for changes to {subject}"],
  add: ["{actor} added {subject}", true],
  import: ["{actor} imported {subject}", true],
  edit: ["{actor} edited {subject}", false],
  "give-category": ["{actor} gave a category to {subject}", false],
  "take-category": ["{actor} took a category from {subject}", false],
  note: ["{actor} left a note on {subject}", false],
  pause: ["{actor} paused {subject}", true, "{actor} undid the pausing of {subject}"],
  retire: ["{actor} retired {subject}", true, "{actor} undid the retiring of {subject}"],
  resume: ["{actor} resumed {subject}", true, "{actor} undid the resuming of {subject}"],
  suspend: ["{actor} suspended {subject}", true, "{actor} undid the suspension of {subject}"],
  unsuspend: ["{actor} lifted the suspension of {subject}", true, "{actor} put back the suspension of {subject}"],
  leave: ["{actor} removed their own blog, {subject}", true],
  "hide-post": ["{actor} hid a post of {subject}", true, "{actor} undid the hiding of a post of {subject}"],
  "show-post": ["{actor} restored a post of {subject}", true, "{actor} undid the restoring of a post of {subject}"],
  recategorise: ["{actor} recategorised a post of {subject}", false],
  release: ["{actor} released {heldPosts} of {subject}", true, "{actor} undid the release of {heldPosts} of {subject}"],
  discard: [
    "{actor} discarded {heldPosts} of {subject}",
    true,
    "{actor} undid the discarding of {heldPosts} of {subject}",
  ],
  trust: ["{actor} chose to trust again the feed of {subject}", true, "{actor} undid trusting the feed of {subject}"],
  "dismiss-report": ["{actor} dismissed a report on {subject}", false, "{actor} reopened a report on {subject}"],
  "keep-look": [
    "{actor} accepted the new name or face of {subject}",
    false,
    "{actor} undid accepting the new name or face of {subject}",
  ],
  "revert-look": [
    "{actor} reverted the name or face of {subject}",
    false,
    "{actor} undid reverting the name or face of {subject}",
  ],
  bar: ["{actor} barred {subject}", false],
  unbar: ["{actor} lifted the bar on {subject}", false],
  "suspend-account": [
    "{actor} suspended the account of {subject}",
    true,
    "{actor} undid the suspension of the account of {subject}",
  ],
  "unsuspend-account": [
    "{actor} lifted the suspension of the account of {subject}",
    true,
    "{actor} put back the suspension of the account of {subject}",
  ],
  "change-role": ["{actor} changed the role of {subject}", false],
} as const;

export type LoggedAction = keyof typeof ACTIONS;

export function isPublicAction(action: LoggedAction): boolean {
  return ACTIONS[action][1];
}

const SENTENCES = new Map<string, string | undefined>(
  Object.entries(ACTIONS).flatMap(([action, [doing, , undoing]]) => [
    [action, doing],
    [`undo-${action}`, undoing],
  ]),
);

/** What an entry says, with `{actor}` and `{subject}` where the names go. Entries of the first release have no count. */
export function sentenceOf({ action, postCount }: { action: string; postCount: number | null }): string {
  const sentence = SENTENCES.get(action) ?? `{actor}: ${action} {subject}`;
  return sentence.replace("{heldPosts}", postCount === null ? "held posts" : counted(postCount, "held post"));
}

/** The sentence's words and names in their order. A name is never searched for further placeholders. */
export function withNames<Name>(sentence: string, actor: Name, subject: Name): (Name | string)[] {
  const names: Record<string, Name> = { "{actor}": actor, "{subject}": subject };
  return sentence.split(/({actor}|{subject})/).map((part) => names[part] ?? part);
}
