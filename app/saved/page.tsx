import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RiverSection } from "@/app/_river/river-section";
import { EmptyState } from "@/components/page";
import { TimelineTabs } from "@/components/reading/timeline-tabs";
import { savedBy } from "@/lib/readers/read-and-saved";
import { signedInActor } from "@/lib/web/request/guard";
import type { PageInput } from "@/lib/web/request/params";

export const metadata: Metadata = { title: "Saved posts" };

export default async function SavedPage({ searchParams }: PageInput): Promise<ReactNode> {
  return (
    <RiverSection
      filter={savedBy(await signedInActor())}
      searchParams={searchParams}
      heading={<TimelineTabs current="/saved" />}
      postTools={
        <a href="/search?in=saved" className="tool">
          Search these posts
        </a>
      }
      empty={
        <EmptyState title="Nothing saved yet">
          Choose Save on any post, and it stays here for as long as you like.
        </EmptyState>
      }
    />
  );
}
