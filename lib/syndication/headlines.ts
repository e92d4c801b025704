// The page that other sites may frame. It has no script, form or picture, and is the same for everyone.

import { and } from "drizzle-orm";
import { z } from "zod";
import { numberField, parseInput, rawTextField } from "@/lib/base/fields";
import { firstOffered } from "@/lib/base/messages/choose-language";
import { type Translator, translatorFor } from "@/lib/base/messages/translator";
import { blogPath, categoryPath } from "@/lib/base/paths";
import { Refusal } from "@/lib/base/refusal";
import { headlineOf } from "@/lib/base/text/headline";
import { readableAccents } from "@/lib/planet/accent";
import { loadPlanet, type Planet } from "@/lib/planet/settings";
import { inRiver } from "@/lib/rivers/paging";
import { blogRiver, categoryRiver } from "@/lib/rivers/rivers";
import { loadPage, type ShownPost } from "@/lib/rivers/shown-posts";
import { absolute, linkOf } from "./channel";
import { element, type Markup, text } from "./xml";

const themeField = z.enum(["light", "dark"]).optional().catch(undefined);
const headlinesSchema = z.object({ blog: rawTextField, category: rawTextField, limit: numberField(1, 30) });

function styleOf({ accent }: Planet, theme: string | undefined): string {
  const { onLight, onDark } = readableAccents(accent);
  return `
:root { color-scheme: ${theme ?? "light dark"}; background: light-dark(#fff, #16161a) }
body { margin: .75rem 1rem; font: 1rem/1.35 system-ui, sans-serif; overflow-wrap: anywhere }
h1, small, p { color: light-dark(#625e57, #a5a39d); font-size: .875rem }
h1 { margin: 0 0 .5rem; font-weight: 600 }
h1 a { color: inherit }
ul { margin: 0; padding: 0; list-style: none }
li { padding: .5rem 0; border-top: 1px solid light-dark(#e3e0d8, #33333b) }
li > * { display: block }
a { color: light-dark(${onLight}, ${onDark}); text-decoration: none }
a:hover { text-decoration: underline }
li a { font-weight: 600 }`;
}

function headline(t: Translator, post: ShownPost, timeZone: string): Markup {
  return element("li", {}, [
    element("a", { href: linkOf(post), target: "_top", lang: post.language, dir: "auto" }, headlineOf(post)),
    element("small", {}, [
      text("bdi", post.blog.name),
      "· ",
      element("time", { datetime: post.placedAt.toISOString() }, t.date(post.placedAt, "date", timeZone)),
    ]),
  ]);
}

interface Content {
  status: number;
  /** The river, and its page on the planet. */
  name?: string;
  path?: string;
  body: Markup;
}

async function contentFor(t: Translator, query: object, { timeZone }: Planet): Promise<Content> {
  const { limit, ...asked } = parseInput(headlinesSchema, query);
  const blog = asked.blog ? await blogRiver(asked.blog) : null;
  const category = asked.category ? await categoryRiver(asked.category) : null;
  if (blog === undefined || category === undefined)
    return { status: 404, body: text("p", t("site.headlinesNotFound")) };
  const river = inRiver(and(blog?.filter, category?.filter));
  const { posts } = await loadPage(river, { size: limit ?? 5 }, { bodies: false });
  const items = posts.map((post) => headline(t, post, timeZone));
  return {
    status: 200,
    name: (blog ?? category)?.name,
    path: blog ? blogPath(blog) : category ? categoryPath(category) : undefined,
    body: items.length > 0 ? element("ul", {}, items) : text("p", t("site.headlinesEmpty")),
  };
}

function refused(t: Translator, error: unknown): Content {
  if (!(error instanceof Refusal)) throw error;
  return { status: 400, body: text("p", t("site.headlinesBadLimit", { problem: error.wording })) };
}

/** `nonce` is the one that the answer's Content-Security-Policy allows a style. */
export async function headlinesPage(
  query: Record<string, string>,
  nonce: string | null,
): Promise<{ status: number; html: string }> {
  const planet = await loadPlanet();
  const t = translatorFor(firstOffered(planet.interfaceLanguage));
  const { status, name, path = "/", body } = await contentFor(t, query, planet).catch((error) => refused(t, error));
  const title = name ? `${name} · ${planet.name}` : planet.name;
  const page = element("html", { lang: t.language, dir: t.direction }, [
    element("head", {}, [
      element("meta", { charset: "utf-8" }),
      element("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
      element("meta", { name: "robots", content: "noindex" }),
      text("title", title),
      element("style", { nonce }, { xml: styleOf(planet, themeField.parse(query.theme)) }),
    ]),
    element("body", {}, [
      element("main", {}, element("h1", {}, element("a", { href: absolute(path), target: "_top" }, title)), body),
    ]),
  ]);
  return { status, html: `<!doctype html>\n${page.xml}` };
}
