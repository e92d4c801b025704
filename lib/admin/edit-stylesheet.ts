import { createHash } from "node:crypto";
import { notInArray } from "drizzle-orm";
import { z } from "zod";
import { db, only } from "@/db/client";
import { planet, stylesheets } from "@/db/schema";
import { orIssue, textField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, requireAdmin } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import { loadPlanet, type Planet } from "@/lib/planet/settings";
import { loadStylesheet } from "@/lib/planet/stylesheet";

/** A comment or a string, which loads nothing by itself, or else a place that names a file. */
const REFERENCES =
  /\/\*.*?\*\/|@namespace[^;]*|(?:@import\s*(?:url\()?|(?:url|src|image-set)\((?!\s*url\())\s*(?:"([^"]*)"|'([^']*)'|([^)\s;]*))|"[^"\n]*"|'[^'\n]*'/gis;

/** The pages' security policy is what keeps browsers from loading such a file. This tells the admin why it would be missing. */
function refuseOutsideFiles(css: string): string {
  for (const match of css.matchAll(REFERENCES)) {
    const address = (match[1] ?? match[2] ?? match[3] ?? "").trim();
    if (/^(data:|#|\/(?![/\\])|$)/i.test(address)) continue;
    const line = css.slice(0, match.index).split("\n").length;
    throw new Refusal(phrase("admin.outsideFile", { line, address: address.slice(0, 100) }));
  }
  return css;
}

export const stylesheetSchema = z.object({
  css: textField({ max: 500_000 }).transform(orIssue((css) => refuseOutsideFiles(css.replaceAll("\r\n", "\n")))),
  step: z.enum(["preview", "publish"]),
});

type Slots = Pick<Planet, "stylesheetId" | "draftStylesheetId" | "previousStylesheetId">;

async function changeSlots(
  change: (slots: Slots) => Partial<Slots>,
  added?: { id: string; css: string },
): Promise<void> {
  await db().transaction(async (tx) => {
    const { stylesheetId, draftStylesheetId, previousStylesheetId } = only(
      await tx.select().from(planet).for("update"),
    );
    const before = { stylesheetId, draftStylesheetId, previousStylesheetId };
    const after = { ...before, ...change(before) };
    if (added) await tx.insert(stylesheets).values(added).onConflictDoNothing();
    await tx.update(planet).set(after);
    await tx.delete(stylesheets).where(
      notInArray(
        stylesheets.id,
        Object.values(after).filter((id) => id !== null),
      ),
    );
    await notifyPagesChanged(tx);
  });
}

/** Shows the stylesheet to admins alone, or to everyone. Publishing an empty one takes the stylesheet off. */
export async function saveStylesheet(
  actor: Actor | null,
  { css, step }: z.output<typeof stylesheetSchema>,
): Promise<void> {
  requireAdmin(actor);
  const id = createHash("sha256").update(css).digest("hex").slice(0, 24);
  const published = css ? id : null;
  await changeSlots(
    ({ stylesheetId, previousStylesheetId }) =>
      step === "preview"
        ? { draftStylesheetId: id }
        : {
            stylesheetId: published,
            draftStylesheetId: null,
            previousStylesheetId: published === stylesheetId ? previousStylesheetId : stylesheetId,
          },
    { id, css },
  );
}

export async function discardStylesheetDraft(actor: Actor | null): Promise<void> {
  requireAdmin(actor);
  await changeSlots(() => ({ draftStylesheetId: null }));
}

/** Swaps the published stylesheet with the one before it, so that going back can itself be undone. */
export async function restorePreviousStylesheet(actor: Actor | null): Promise<void> {
  requireAdmin(actor);
  await changeSlots((slots) => ({
    stylesheetId: slots.previousStylesheetId,
    previousStylesheetId: slots.stylesheetId,
  }));
}

export interface StylesheetState {
  /** The draft if there is one, and else what is published. */
  css: string;
  hasDraft: boolean;
  canGoBack: boolean;
}

export async function stylesheetToEdit(actor: Actor | null): Promise<StylesheetState> {
  requireAdmin(actor);
  const { stylesheetId, draftStylesheetId, previousStylesheetId } = await loadPlanet();
  return {
    css: (await loadStylesheet(draftStylesheetId ?? stylesheetId ?? "")) ?? "",
    hasDraft: draftStylesheetId !== null,
    canGoBack: stylesheetId !== previousStylesheetId,
  };
}
