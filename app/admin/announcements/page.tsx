import type { ReactNode } from "react";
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
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { saveHub } from "./actions";
import { FormOfChannel } from "./form";

export const generateMetadata = titled("announce.channels");

export default async function AnnouncementsPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const channels = await guarded(listChannels);
  const [query, { hubUrl, hubProblem }] = await Promise.all([readQuery(searchParams), loadPlanet()]);
  const adding = SERVICE_NAMES.find((service) => service === query.add);
  return (
    <>
      <AreaTabs area="Admin" current="/admin/announcements" />
      <Outcome code={query.notice} messages={{ deleted: t("announce.channelDeleted") }} />
      <p className="quiet mb-4">{t("announce.channelsLead")}</p>
      <ul className="rows empty:hidden">
        {channels.map(({ id, name, service, server, carries, failures }) => (
          <li key={id} className="wrap-anywhere">
            <a href={`/admin/announcements/${id}`} className="me-2 font-medium">
              {name}
            </a>
            {failures > 0 && <Badge tone="bad">{t("announce.failing")}</Badge>}
            <p className="quiet">
              {[t(`announce.service.${service}`), new URL(server).host, t(`announce.carries.${carries}`)].join(" · ")}
            </p>
          </li>
        ))}
      </ul>
      <Section id="add" title={t("announce.newChannel")}>
        <nav aria-label={t("announce.services")} className="flex flex-wrap gap-2">
          {SERVICE_NAMES.map((service) => (
            <a
              key={service}
              href={`/admin/announcements?add=${service}#add`}
              aria-current={service === adding || undefined}
              className={service === adding ? "button button-primary" : "button"}
            >
              {t(`announce.service.${service}`)}
            </a>
          ))}
        </nav>
        {adding && (
          <>
            <p className="quiet my-4">{t(`announce.help.${adding}`)}</p>
            <FormOfChannel service={adding} />
          </>
        )}
      </Section>
      <Section id="hub" title={t("announce.instantFeeds")} lead={t("announce.instantFeedsLead")}>
        {hubProblem && <Notice tone="warn">{t.say(hubProblem)}</Notice>}
        <Form action={saveHub}>
          <Field
            name="hubUrl"
            label={t("announce.hubAddress")}
            inputMode="url"
            defaultValue={hubUrl ?? ""}
            hint={t("announce.hubAddressHint")}
          />
          <Button>{t("announce.saveHub")}</Button>
        </Form>
      </Section>
    </>
  );
}
