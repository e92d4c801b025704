import type { Metadata } from "next";
import type { ReactNode } from "react";
import { FeedLinks } from "@/components/feed-links";
import { Message } from "@/components/message";
import { PageHeading, Section } from "@/components/page";
import { StoredHtml } from "@/components/stored-html";
import { descriptionIn, policyHtml } from "@/lib/planet/about";
import { publicMetadata } from "@/lib/web/request/metadata";
import { currentTranslator } from "@/lib/web/request/translator";
import { currentViewer } from "@/lib/web/request/viewer";

export async function generateMetadata(): Promise<Metadata> {
  const t = await currentTranslator();
  return publicMetadata({ title: t("site.about"), canonical: "/about" });
}

export default async function AboutPage(): Promise<ReactNode> {
  const t = await currentTranslator();
  const { planet } = await currentViewer();
  return (
    <>
      <PageHeading title={t("site.aboutPlanet", { planet: planet.name })} lead={descriptionIn(planet, t)} />
      <StoredHtml html={policyHtml(planet, t)} />
      <a href="/submit" className="button button-primary mt-7">
        {t("site.submitYourBlog")}
      </a>
      <Section title={t("site.waysToRead")}>
        <p className="mb-3">
          <Message id="site.waysToReadHow" links={{ timeline: "/timeline", foaf: "/foaf.xml" }} />
        </p>
        <FeedLinks path="" opml />
        <p className="mt-3">
          <Message
            id="site.waysToConnect"
            links={{ apps: "/account/apps", api: "/api/v1/openapi.json", headlines: "/headlines" }}
          />
        </p>
      </Section>
    </>
  );
}
