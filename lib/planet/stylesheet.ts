import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { stylesheets } from "@/db/schema";
import type { Actor } from "@/lib/base/permissions";
import type { Planet } from "./settings";

/** These pages never get the admin's stylesheet, so that one which breaks the site can always be taken off again. */
const UNSTYLED_PAGES = /^\/(admin|signin|reset)([/?]|$)/;

/** Which of the admin's stylesheets a page gets, if any. Admins see a draft in place of the published one. */
export function stylesheetFor(
  planet: Planet,
  actor: Actor | null,
  path: string,
): { id: string; isDraft: boolean } | null {
  const draftId = actor?.role === "admin" ? planet.draftStylesheetId : null;
  const id = draftId ?? planet.stylesheetId;
  return id && !UNSTYLED_PAGES.test(path) ? { id, isDraft: draftId !== null } : null;
}

export async function loadStylesheet(id: string): Promise<string | undefined> {
  const [found] = await db().select().from(stylesheets).where(eq(stylesheets.id, id));
  return found?.css;
}
