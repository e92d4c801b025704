import markdownIt from "markdown-it";
import { firstOffered } from "@/lib/base/messages/choose-language";
import { inEnglish, type Translator, translatorFor } from "@/lib/base/messages/translator";
import { phrase } from "@/lib/base/messages/wording";
import type { Planet } from "./settings";

export const DEFAULT_POLICY = inEnglish(phrase("site.defaultPolicy"));

/** For what has no reader of its own, such as a feed. */
export function planetTranslator(planet: Planet): Translator {
  return translatorFor(firstOffered(planet.interfaceLanguage));
}

/** The admin's words in that language, else their usual ones. Orrery's own are translated until they are changed. */
export function descriptionIn({ description, translations }: Planet, t: Translator): string {
  const isBuiltIn = description === inEnglish(phrase("site.defaultDescription"));
  return translations[t.language]?.description || (isBuiltIn ? t("site.defaultDescription") : description);
}

function policyIn({ about, translations }: Planet, t: Translator): string {
  const isBuiltIn = !about || about.replaceAll("\r", "") === DEFAULT_POLICY;
  return translations[t.language]?.about || (isBuiltIn ? t("site.defaultPolicy") : about);
}

// Raw HTML stays text. Pictures are off because they would load from another site.
const markdown = markdownIt({ html: false, linkify: true }).disable("image");

/** The membership policy as HTML, under a page that has its own h1. */
export function policyHtml(planet: Planet, t: Translator): string {
  const tokens = markdown.parse(policyIn(planet, t), {});
  const headings = tokens.filter((token) => token.type.startsWith("heading_"));
  const top = Math.min(...headings.map((token) => Number(token.tag[1])));
  for (const token of headings) token.tag = `h${Math.min(6, Number(token.tag[1]) - top + 2)}`;
  return markdown.renderer.render(tokens, markdown.options, {});
}
