import type { SavedReasons } from "@/components/moderation/reason-field";
import type { Blog } from "@/db/schema";
import type { FormAction } from "@/lib/web/form-state";

/** What each part of a blog's own page is given. */
export interface Managing {
  blog: Blog;
  action: FormAction;
  /** Given when a moderator acts on someone else's blog, and so owes a reason. */
  reasons?: SavedReasons;
}
