import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PlanetForm } from "@/components/admin/planet-form";
import { StatusNotices, StatusPanel } from "@/components/admin/status-panel";
import { AreaTabs } from "@/components/area-tabs";
import { planetStatus } from "@/lib/admin/status";
import { loadPlanet } from "@/lib/planet/settings";
import { guarded } from "@/lib/web/request/guard";
import { savePlanet } from "./actions";

export const metadata: Metadata = { title: "Admin" };

export default async function AdminPage(): Promise<ReactNode> {
  const status = await guarded(planetStatus);
  return (
    <>
      <AreaTabs area="Admin" current="/admin" />
      <StatusNotices status={status} />
      <PlanetForm planet={await loadPlanet()} action={savePlanet} />
      <StatusPanel status={status} />
    </>
  );
}
