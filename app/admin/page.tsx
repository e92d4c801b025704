import type { ReactNode } from "react";
import { MailPanel } from "@/components/admin/mail-panel";
import { PlanetForm } from "@/components/admin/planet-form";
import { StatusNotices, StatusPanel } from "@/components/admin/status-panel";
import { AreaTabs } from "@/components/area-tabs";
import { Message } from "@/components/message";
import { Notice } from "@/components/notice";
import { listUnsentMail } from "@/lib/admin/mail";
import { planetStatus } from "@/lib/admin/status";
import { isAnyChannelFailing } from "@/lib/announce/channel-status";
import { loadPlanet } from "@/lib/planet/settings";
import { planetLanguages } from "@/lib/rivers/languages";
import { guarded } from "@/lib/web/request/guard";
import { titled } from "@/lib/web/request/translator";
import { dismissMail, savePlanet, sendAgain, sendTest } from "./actions";

export const generateMetadata = titled("admin.title");

export default async function AdminPage(): Promise<ReactNode> {
  const status = await guarded(planetStatus);
  const unsent = await guarded(listUnsentMail);
  return (
    <>
      <AreaTabs area="Admin" current="/admin" />
      <StatusNotices status={status} />
      {unsent.total > 0 && (
        <Notice tone="warn">
          <Message id="admin.someMailFailed" links={{ see: "#mail" }} />
        </Notice>
      )}
      {(await guarded(isAnyChannelFailing)) && (
        <Notice tone="warn">
          <Message id="admin.someChannelFails" links={{ see: "/admin/announcements" }} />
        </Notice>
      )}
      <PlanetForm planet={await loadPlanet()} languages={await planetLanguages()} action={savePlanet} />
      <StatusPanel status={status} />
      <MailPanel unsent={unsent} actions={{ sendTest, sendAgain, dismissMail }} />
    </>
  );
}
