import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EmptyState } from "@/components/page";
import { Welcome } from "@/components/site/about-planet";
import { recentWriters } from "@/lib/rivers/directory";
import { publicMetadata } from "@/lib/web/request/metadata";
import type { PageInput } from "@/lib/web/request/params";
import { currentViewer } from "@/lib/web/request/viewer";
import { RiverSection } from "./_river/river-section";

export function generateMetadata(): Promise<Metadata> {
  return publicMetadata({ canonical: "/" });
}

export default async function PlanetPage({ searchParams }: PageInput): Promise<ReactNode> {
  const { planet, actor } = await currentViewer();
  const empty = (
    <EmptyState title="No posts yet">
      <a href="/submit">Submit a blog</a>
      {actor?.role === "admin" && (
        <>
          {" or "}
          <a href="/admin/import">import a list</a>
        </>
      )}
      , and its posts will appear here.
    </EmptyState>
  );
  return (
    <RiverSection
      searchParams={searchParams}
      empty={empty}
      heading={!actor && <Welcome planet={planet} {...(await recentWriters())} />}
      tools={<h1 className="river-title">Latest posts</h1>}
    />
  );
}
