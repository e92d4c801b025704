import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EmptyState } from "@/components/page";
import { PlanetFoot } from "@/components/site/planet-foot";
import { mostActiveBlogs } from "@/lib/rivers/directory";
import { publicMetadata } from "@/lib/web/request/metadata";
import type { PageInput } from "@/lib/web/request/params";
import { currentViewer } from "@/lib/web/request/viewer";
import { RiverSection } from "./_river/river-section";

export function generateMetadata(): Promise<Metadata> {
  return publicMetadata({ canonical: "/" });
}

export default async function PlanetPage({ searchParams }: PageInput): Promise<ReactNode> {
  const [{ planet, actor }, active] = await Promise.all([currentViewer(), mostActiveBlogs(5)]);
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
  const heading = <h1 className="text-2xl font-bold tracking-tight">Latest posts</h1>;
  return (
    <>
      <RiverSection filter={undefined} searchParams={searchParams} empty={empty} tools={heading} />
      <PlanetFoot planet={planet} active={active} />
    </>
  );
}
