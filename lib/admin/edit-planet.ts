import { db } from "@/db/client";
import { planet, type View } from "@/db/schema";
import { outsideProviders } from "@/lib/accounts/providers";
import { type Actor, requireAdmin } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { typedLine, typedNumber, typedText, typedTimeZone } from "@/lib/base/text/typed";
import { shrinkPicture, storeImage } from "@/lib/pictures/stored-images";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import type { Planet } from "@/lib/planet/settings";

type TypedField = "name" | "description" | "about" | "accent" | "links" | "timeZone" | "pageSize" | "retentionDays";
type TypedSettings = Record<TypedField, string> & { view: View; logo: Buffer | null; removeLogo: boolean };

function typedLinks(typed: string): Planet["links"] {
  const lines = typedText(typed, { field: "links", max: 4000 }).split("\n");
  return lines.flatMap((line, index) => {
    const words = line.trim().split(/\s+/);
    const url = words.pop();
    if (!url) return [];
    if (words.length > 0 && /^(https?:\/\/|mailto:)/i.test(url) && URL.canParse(url))
      return { label: words.join(" "), url };
    throw new Refusal(
      `Line ${index + 1} needs a label and then an address, such as: Forum https://forum.example.org`,
      "links",
    );
  });
}

function typedAccent(typed: string): string {
  const digits = typed.trim().toLowerCase().replace(/^#/, "");
  if (!/^[\da-f]{6}$/.test(digits))
    throw new Refusal("Enter a colour as six hexadecimal digits, such as #b4451f.", "accent");
  return `#${digits}`;
}

export async function editPlanet(actor: Actor | null, typed: TypedSettings): Promise<void> {
  requireAdmin(actor);
  const settings = {
    name: typedLine(typed.name, { field: "name", max: 80, required: "Enter the planet’s name." }),
    description: typedLine(typed.description, { field: "description", max: 500 }),
    about: typedText(typed.about, { field: "about", max: 50_000 }),
    accent: typedAccent(typed.accent),
    links: typedLinks(typed.links),
    timeZone: typedTimeZone(typed.timeZone),
    pageSize: typedNumber(typed.pageSize, { field: "pageSize", min: 5, max: 100 }) ?? 20,
    retentionDays: typedNumber(typed.retentionDays, { field: "retentionDays", min: 1, max: 36_500 }),
    view: typed.view,
  };
  const logo = typed.logo && (await shrinkPicture(typed.logo, "logo"));
  await db().transaction(async (tx) => {
    const logoId = logo ? await storeImage(tx, logo) : typed.removeLogo ? null : undefined;
    await tx.update(planet).set({ ...settings, logoId });
    await notifyPagesChanged(tx);
  });
}

export async function setSignUpMode(actor: Actor | null, mode: Planet["signUp"]): Promise<void> {
  requireAdmin(actor);
  if (mode === "providers" && outsideProviders().length === 0)
    throw new Refusal(
      "No outside provider is set up, so nobody could sign up. Set one up first, or close sign-up.",
      "mode",
    );
  await db().transaction(async (tx) => {
    await tx.update(planet).set({ signUp: mode });
    await notifyPagesChanged(tx);
  });
}
