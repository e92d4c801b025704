import type { Metadata } from "next";
import type { ReactNode } from "react";
import { SERVICE_WORDS } from "@/components/admin/service-words";
import { AreaTabs } from "@/components/area-tabs";
import { Badge } from "@/components/badge";
import { Button } from "@/components/forms/button";
import { Field } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Notice, Outcome } from "@/components/notice";
import { Section } from "@/components/page";
import { SERVICE_NAMES } from "@/db/schema";
import { listChannels } from "@/lib/announce/channel-status";
import { loadPlanet } from "@/lib/planet/settings";
import { guarded } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentTranslator } from "@/lib/web/request/translator";
import { saveHub } from "./actions";
import { FormOfChannel } from "./form";

export const metadata: Metadata = { title: "Channels" };

const CARRIES = { posts: "New posts", inbox: "The moderators’ inbox" };

export default async function AnnouncementsPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const channels = await guarded(listChannels);
  const [query, { hubUrl, hubProblem }] = await Promise.all([readQuery(searchParams), loadPlanet()]);
  const adding = SERVICE_NAMES.find((service) => service === query.add);
  return (
    <>
      <AreaTabs area="Admin" current="/admin/announcements" />
      <Outcome code={query.notice} messages={{ deleted: "The channel is deleted." }} />
      <p className="quiet mb-4">
        A channel is a chat room, an account or a program that hears of each new post once, in the planet’s name.
      </p>
      <ul className="rows empty:hidden">
        {channels.map(({ id, name, service, server, carries, failures }) => (
          <li key={id} className="wrap-anywhere">
            <a href={`/admin/announcements/${id}`} className="me-2 font-medium">
              {name}
            </a>
            {failures > 0 && <Badge tone="bad">failing</Badge>}
            <p className="quiet">
              {[SERVICE_WORDS[service].label, new URL(server).host, CARRIES[carries]].join(" · ")}
            </p>
          </li>
        ))}
      </ul>
      <Section id="add" title="New channel">
        <nav aria-label="Services" className="flex flex-wrap gap-2">
          {SERVICE_NAMES.map((service) => (
            <a
              key={service}
              href={`/admin/announcements?add=${service}#add`}
              aria-current={service === adding || undefined}
              className={service === adding ? "button button-primary" : "button"}
            >
              {SERVICE_WORDS[service].label}
            </a>
          ))}
        </nav>
        {adding && (
          <>
            <p className="quiet my-4">{SERVICE_WORDS[adding].help}</p>
            <FormOfChannel service={adding} />
          </>
        )}
      </Section>
      <Section
        id="hub"
        title="Instant feeds"
        lead="The planet’s public feeds can name a WebSub hub, which tells feed readers of each new post at once."
      >
        {hubProblem && <Notice tone="warn">{t.say(hubProblem)}</Notice>}
        <Form action={saveHub}>
          <Field
            name="hubUrl"
            label="Hub address"
            inputMode="url"
            defaultValue={hubUrl ?? ""}
            hint="Leave this empty to use no hub."
          />
          <Button>Save hub</Button>
        </Form>
      </Section>
    </>
  );
}
