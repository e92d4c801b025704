import type { Note } from "@/lib/moderation/notes";
import type { FormAction } from "@/lib/web/form-state";
import type { SavedReasons } from "./reason-field";

/** What each card of the inbox is given. */
export interface Card {
  action: FormAction;
  reasons: SavedReasons;
  seenAt: string;
  /** Those of all the blogs in the inbox. */
  notes: Note[];
  timeZone: string;
}
