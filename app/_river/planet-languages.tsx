import type { ReactNode } from "react";
import { LanguageSwitch } from "@/components/river/language-switch";
import { languagePath } from "@/lib/base/paths";
import { ALL_LANGUAGES, planetLanguages } from "@/lib/rivers/languages";
import { currentTranslator } from "@/lib/web/request/translator";
import { currentViewer } from "@/lib/web/request/viewer";

/** The switch between the front page and each language's river, where there is anything to switch to. */
export async function PlanetLanguages({ currentPath }: { currentPath: string }): Promise<ReactNode> {
  const t = await currentTranslator();
  const [{ planet }, codes] = await Promise.all([currentViewer(), planetLanguages()]);
  const front = planet.frontLanguages;
  const leavesSomeOut = front.length > 0 && codes.some((code) => !front.includes(code));
  if (codes.length < 2 && !leavesSomeOut) return null;
  const all = { path: leavesSomeOut ? languagePath(ALL_LANGUAGES) : "/", label: t("reading.allLanguages") };
  const wider = leavesSomeOut ? [{ path: "/", label: t("reading.frontPage") }, all] : [all];
  return <LanguageSwitch {...{ codes, wider, currentPath }} pathOf={languagePath} />;
}
