import type { Metadata } from "next";
import type { ReactNode } from "react";
import { MailPanel } from "@/components/admin/mail-panel";
import { PlanetForm } from "@/components/admin/planet-form";
import { StatusNotices, StatusPanel } from "@/components/admin/status-panel";
import { AreaTabs } from "@/components/area-tabs";
import { Notice } from "@/components/notice";
import { listUnsentMail } from "@/lib/admin/mail";
import { planetStatus } from "@/lib/admin/status";
import { isAnyChannelFailing } from "@/lib/announce/channel-status";
import { loadPlanet } from "@/lib/planet/settings";
import { planetLanguages } from "@/lib/rivers/languages";
import { guarded } from "@/lib/web/request/guard";
import { dismissMail, savePlanet, sendAgain, sendTest } from "./actions";

export const metadata: Metadata = { title: "Admin" };

export default async function AdminPage(): Promise<ReactNode> {
  const status = await guarded(planetStatus);
  const unsent = await guarded(listUnsentMail);
  return (
    <>
      <AreaTabs area="Admin" current="/admin" />
      <StatusNotices status={status} />
      {unsent.total > 0 && (
        <Notice tone="warn">
          Some mail did not go. <a href="#mail">See why, and send it again</a>.
        </Notice>
      )}
      {(await guarded(isAnyChannelFailing)) && (
        <Notice tone="warn">
          Some announcements do not go out. <a href="/admin/announcements">See which channel fails</a>.
        </Notice>
      )}
      <PlanetForm planet={await loadPlanet()} languages={await planetLanguages()} action={savePlanet} />
      <StatusPanel status={status} />
      <MailPanel unsent={unsent} actions={{ sendTest, sendAgain, dismissMail }} />
    </>
  );
}
