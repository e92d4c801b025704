import type { Metadata } from "next";
import type { ReactNode } from "react";
import { FeedLinks } from "@/components/feed-links";
import { PageHeading, Section } from "@/components/page";
import { StoredHtml } from "@/components/stored-html";
import { policyHtml } from "@/lib/planet/about";
import { publicMetadata } from "@/lib/web/request/metadata";
import { currentViewer } from "@/lib/web/request/viewer";

export function generateMetadata(): Promise<Metadata> {
  return publicMetadata({ title: "About", canonical: "/about" });
}

export default async function AboutPage(): Promise<ReactNode> {
  const { planet } = await currentViewer();
  return (
    <>
      <PageHeading title={`About ${planet.name}`} lead={planet.description} />
      <StoredHtml html={policyHtml(planet)} />
      <a href="/submit" className="button button-primary mt-7">
        Submit your blog
      </a>
      <Section title="Read it your way">
        <p className="mb-3">
          With an account you get <a href="/timeline">a timeline of your own</a>. The planet, and each category, blog
          and tag, also has feeds. The members are listed as OPML and <a href="/foaf.xml">FOAF</a>.
        </p>
        <FeedLinks path="" opml />
      </Section>
    </>
  );
}
