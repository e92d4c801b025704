import type { Category } from "@/db/schema";
import type { Actor } from "@/lib/base/permissions";
import { requireSignedIn } from "@/lib/base/permissions";
import { allCategories } from "@/lib/blogs/categories";
import { planetTranslator } from "@/lib/planet/about";
import { loadPlanet } from "@/lib/planet/settings";
import { loadReaderRules } from "@/lib/readers/follows-and-mutes";
import { allMembers, type Member } from "@/lib/rivers/directory";
import { element, type Markup, text, xmlDocument } from "./xml";

function outline({ name, feedUrl, siteUrl, description }: Member): Markup {
  return element("outline", {
    type: "rss",
    text: name,
    title: name,
    xmlUrl: feedUrl,
    htmlUrl: siteUrl,
    description: description || null,
  });
}

function writeOpml(title: string, members: Member[], categories: Category[]): string {
  const folders = categories.flatMap(({ id, name }) => {
    const inside = members.filter(({ categoryIds }) => categoryIds.includes(id));
    return inside.length > 0 ? element("outline", { text: name, title: name }, inside.map(outline)) : [];
  });
  const loose = members.filter(({ categoryIds }) => categoryIds.length === 0).map(outline);
  return xmlDocument(
    element("opml", { version: "2.0" }, element("head", {}, text("title", title)), element("body", {}, folders, loose)),
  );
}

/** Every member, or those of one category. */
export async function membersOpml(category?: Category): Promise<string> {
  const members = (await allMembers()).filter(({ categoryIds }) => !category || categoryIds.includes(category.id));
  return writeOpml((await loadPlanet()).name, members, category ? [category] : await allCategories());
}

/** The blogs that a reader follows, one by one or through a category. OPML has no way to say the rest. */
export async function followsOpml(actor: Actor | null): Promise<string> {
  requireSignedIn(actor);
  const rules = await loadReaderRules(actor.id);
  const stancesOn = (kind: string, ids: number[]): string[] =>
    rules.filter((rule) => rule.kind === kind && ids.includes(Number(rule.key))).map(({ stance }) => stance);
  const followed = (await allMembers()).filter(({ id, categoryIds }) => {
    const own = stancesOn("blog", [id]);
    const stances = own.length > 0 ? own : stancesOn("category", categoryIds);
    return stances.includes("follow") && !stances.includes("mute");
  });
  const planet = await loadPlanet();
  const t = planetTranslator(planet);
  return writeOpml(t("site.followedOn", { planet: planet.name }), followed, await allCategories());
}
