import { cookies } from "next/headers";
import { cache } from "react";
import { type Reader, VIEWS, type View } from "@/db/schema";
import type { Actor } from "@/lib/base/permissions";
import type { Planet } from "@/lib/planet/settings";
import { settingsFor } from "@/lib/readers/preferences";
import { currentActor } from "./actor";

/** A visitor's choice of full posts, teasers or headlines. */
export const VIEW_COOKIE = "orrery-view";

/** Who a page is drawn for, with their preferences laid over the planet's. */
export interface Viewer {
  planet: Planet;
  actor: Actor | null;
  reader: Reader | null;
  view: View;
  timeZone: string;
}

export const currentViewer = cache(async (): Promise<Viewer> => {
  const jar = await cookies();
  const actor = await currentActor();
  const { planet, reader } = await settingsFor(actor);
  const chosen = reader ? reader.view : VIEWS.find((view) => view === jar.get(VIEW_COOKIE)?.value);
  return { planet, actor, reader, view: chosen ?? planet.view, timeZone: reader?.timeZone ?? planet.timeZone };
});
