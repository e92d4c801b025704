import { cookies, headers } from "next/headers";
import { cache, cacheSignal } from "react";
import { type Reader, VIEWS, type View } from "@/db/schema";
import { browserLanguage, firstOffered } from "@/lib/base/messages/choose-language";
import type { Actor } from "@/lib/base/permissions";
import type { Planet } from "@/lib/planet/settings";
import { settingsFor } from "@/lib/readers/preferences";
import { currentActor } from "./actor";
import { releaseRenderOnAbort } from "./release-render";

/** A visitor's choice of full posts, teasers or headlines. */
export const VIEW_COOKIE = "orrery-view";

/** Who a page is drawn for, with their preferences laid over the planet's. */
export interface Viewer {
  planet: Planet;
  actor: Actor | null;
  reader: Reader | null;
  view: View;
  timeZone: string;
  /** Of the interface. */
  language: string;
}

/** The language that this request's browser asks for, if the planet has it. */
export async function currentBrowserLanguage(): Promise<string | undefined> {
  const sent = await headers();
  return browserLanguage(sent.get("cookie"), sent.get("accept-language"));
}

export const currentViewer = cache(async (): Promise<Viewer> => {
  // Every page asks for its viewer, and this runs once in each render.
  releaseRenderOnAbort(cacheSignal());
  const jar = await cookies();
  const actor = await currentActor();
  const { planet, reader } = await settingsFor(actor);
  const chosen = reader ? reader.view : VIEWS.find((view) => view === jar.get(VIEW_COOKIE)?.value);
  const language = firstOffered(reader?.interfaceLanguage, await currentBrowserLanguage(), planet.interfaceLanguage);
  return {
    planet,
    actor,
    reader,
    language,
    view: chosen ?? planet.view,
    timeZone: reader?.timeZone ?? planet.timeZone,
  };
});
