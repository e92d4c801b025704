import { z } from "zod";
import { db } from "@/db/client";
import { planet, SIGN_UP_MODES, VIEWS } from "@/db/schema";
import { outsideProviders } from "@/lib/accounts/providers";
import {
  checkboxField,
  languagesField,
  lineField,
  numberField,
  orIssue,
  rawTextField,
  saying,
  textField,
  timeZoneField,
  uploadField,
} from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, requireAdmin } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { shrinkPicture, storeImage } from "@/lib/pictures/stored-images";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import type { Planet } from "@/lib/planet/settings";

function parseLinks(text: string): Planet["links"] {
  return text.split("\n").flatMap((line, index) => {
    const words = line.trim().split(/\s+/);
    const url = words.pop();
    if (!url) return [];
    if (words.length > 0 && (/^\/(?![/\\])/.test(url) || (/^(https?:\/\/|mailto:)/i.test(url) && URL.canParse(url))))
      return { label: words.join(" "), url };
    throw new Refusal(phrase("admin.badLinkLine", { line: index + 1 }));
  });
}

function parseRobotsLines(text: string): string {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const odd = lines.findIndex((line) => !/^($|#|[a-z-]+\s*:)/i.test(line));
  if (odd >= 0) throw new Refusal(phrase("admin.badRobotsLine", { line: odd + 1 }));
  return lines.join("\n");
}

const linksField = textField({ max: 4000 }).transform(orIssue(parseLinks));

export const planetSchema = z.object({
  name: lineField({ max: 80, required: phrase("admin.enterPlanetName") }),
  description: lineField({ max: 500 }),
  about: textField({ max: 50_000 }),
  accent: rawTextField
    .transform((text) => text.trim().toLowerCase().replace(/^#?/, "#"))
    .refine((colour) => /^#[\da-f]{6}$/.test(colour), saying(phrase("admin.enterColour"))),
  links: linksField,
  headerLinks: linksField.refine((links) => links.length <= 5, saying(phrase("admin.tooManyHeaderLinks"))),
  robotsLines: textField({ max: 50_000 }).transform(orIssue(parseRobotsLines)),
  timeZone: timeZoneField,
  pageSize: numberField(5, 100).transform((size) => size ?? 20),
  retentionDays: numberField(1, 36_500),
  view: z.enum(VIEWS),
  frontLanguages: languagesField,
  logo: uploadField("picture"),
  removeLogo: checkboxField,
  wideLogo: uploadField("picture"),
  removeWideLogo: checkboxField,
});

export async function editPlanet(
  actor: Actor | null,
  { logo, removeLogo, wideLogo, removeWideLogo, ...settings }: z.output<typeof planetSchema>,
): Promise<void> {
  requireAdmin(actor);

  const newLogo = logo && (await shrinkPicture(logo, "logo"));
  const newWideLogo = wideLogo && (await shrinkPicture(wideLogo, "wideLogo"));
  await db().transaction(async (tx) => {
    const idOf = async (picture: Buffer | null, remove: boolean): Promise<string | null | undefined> =>
      picture ? storeImage(tx, picture) : remove ? null : undefined;
    const logos = { logoId: await idOf(newLogo, removeLogo), wideLogoId: await idOf(newWideLogo, removeWideLogo) };
    await tx.update(planet).set({ ...settings, ...logos });
    await notifyPagesChanged(tx);
  });
}

export const signUpModeSchema = z.object({ mode: z.enum(SIGN_UP_MODES) });

export async function setSignUpMode(actor: Actor | null, mode: Planet["signUp"]): Promise<void> {
  requireAdmin(actor);
  if (mode === "providers" && outsideProviders().length === 0) throw new Refusal(phrase("admin.noProvider"), "mode");
  await db().transaction(async (tx) => {
    await tx.update(planet).set({ signUp: mode });
    await notifyPagesChanged(tx);
  });
}
