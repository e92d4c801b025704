import { rawTextField } from "@/lib/base/fields";
import { localPath } from "../request/params";

const HOME = "/timeline";

/** Where someone goes after signing in: where they were going, unless that is another site or a way to sign in. */
export function landingPath(next: string | undefined): string {
  const path = localPath(next, HOME);
  return /^\/(signin|signup|setup|reset)(\?|$)/.test(path) ? HOME : path;
}

/** Carries the destination from one sign-in page to another. */
export function withNext(page: string, landing: string): string {
  return landing === HOME ? page : `${page}?next=${encodeURIComponent(landing)}`;
}

/** A form's hidden `next` field. */
export const landingField = rawTextField.transform((next) => landingPath(next));
