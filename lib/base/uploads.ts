import { type Phrase, phrase } from "./messages/wording";

/** In megabytes. Pictures get more, because a photo from a phone can be over ten, and so does Pluto's database. */
export const UPLOAD_LIMITS = { list: 5, members: 20, picture: 20 };

export type UploadKind = keyof typeof UPLOAD_LIMITS;

/** The largest form that reaches Next whole: a picture, and a megabyte for the other fields. */
export const MAX_FORM_BYTES = (UPLOAD_LIMITS.picture + 1) * 2 ** 20;

/** The media type of the stand-in that the front server leaves where it took out a file that no form would accept. */
export const OVERSIZED_FILE_TYPE = "application/x-oversized";

export function isOverLimit(kind: UploadKind, bytes: number): boolean {
  return bytes > UPLOAD_LIMITS[kind] * 2 ** 20;
}

/** What is wrong with a file of this size, if anything. */
export function uploadProblem(kind: UploadKind, bytes: number): Phrase | undefined {
  return isOverLimit(kind, bytes) ? phrase("browser.fileTooLarge", { limit: UPLOAD_LIMITS[kind] }) : undefined;
}
