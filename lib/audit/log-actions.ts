import type { MessageKey } from "@/lib/base/messages/keys";

/** Whether `/log` shows each action that can be undone. */
const UNDOABLE = {
  approve: true,
  "approve-address": true,
  "approve-claim": true,
  reject: false,
  "ask-changes": false,
  pause: true,
  retire: true,
  resume: true,
  suspend: true,
  unsuspend: true,
  "hide-post": true,
  "show-post": true,
  release: true,
  discard: true,
  trust: true,
  "dismiss-report": false,
  "keep-look": false,
  "revert-look": false,
  "suspend-account": true,
  "unsuspend-account": true,
};

/** The same for all actions. */
const IS_PUBLIC = {
  ...UNDOABLE,
  add: true,
  import: true,
  edit: false,
  "give-category": false,
  "take-category": false,
  note: false,
  leave: true,
  recategorise: false,
  bar: false,
  unbar: false,
  "change-role": false,
};

export type LoggedAction = keyof typeof IS_PUBLIC;

export function isPublicAction(action: LoggedAction): boolean {
  return IS_PUBLIC[action];
}

function isAmong<Actions extends object>(actions: Actions, action: string): action is string & keyof Actions {
  return Object.hasOwn(actions, action);
}

/** An entry's message, which still needs its `actor` and `subject`. */
export interface Sentence {
  key: MessageKey;
  values: { action: string; count: number };
}

/** Entries that version 1.0 wrote have no count, which the messages take as 0. */
export function sentenceOf({ action, postCount }: { action: string; postCount: number | null }): Sentence {
  const values = { action, count: postCount ?? 0 };
  if (isAmong(IS_PUBLIC, action)) return { key: `moderation.did.${action}`, values };
  const undone = action.replace(/^undo-/, "");
  return { key: isAmong(UNDOABLE, undone) ? `moderation.undid.${undone}` : "moderation.didOther", values };
}
