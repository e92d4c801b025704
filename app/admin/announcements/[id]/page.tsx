import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { DeliveryList } from "@/components/admin/delivery-list";
import { Button } from "@/components/forms/button";
import { Disclosure } from "@/components/forms/disclosure";
import { Form } from "@/components/forms/form";
import { Notice, Outcome } from "@/components/notice";
import { PageHeading, Section } from "@/components/page";
import { listChannels, recentDeliveries } from "@/lib/announce/channel-status";
import { guarded } from "@/lib/web/request/guard";
import { type PageInput, readParam, readQuery } from "@/lib/web/request/params";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { remove, sendTest } from "../actions";
import { FormOfChannel } from "../form";

export const generateMetadata = titled("announce.channel");

export default async function ChannelPage(input: PageInput<"id">): Promise<ReactNode> {
  const t = await currentTranslator();
  const [asked, query] = await Promise.all([readParam(input, "id"), readQuery(input.searchParams)]);
  const channel = (await guarded(listChannels)).find(({ id }) => String(id) === asked) ?? notFound();
  const { id, name, service, server, failures, quietUntil } = channel;
  return (
    <>
      <p className="mb-2 text-base">
        <a href="/admin/announcements">{t("announce.allChannels")}</a>
      </p>
      <PageHeading title={name} lead={`${t(`announce.service.${service}`)} · ${new URL(server).host}`} />
      <Outcome code={query.notice} messages={{ added: t("announce.channelAdded") }} />
      {failures > 0 && quietUntil && (
        <Notice tone="warn">{t("announce.lastTryFailed", { when: t.fromNow(quietUntil) })}</Notice>
      )}
      <Form action={sendTest} hidden={{ id }} className="">
        <Button>{t("admin.sendTest")}</Button>
      </Form>
      <Section title={t("announce.recentDeliveries")}>
        <DeliveryList deliveries={await guarded((actor) => recentDeliveries(actor, id))} />
      </Section>
      <Section title={t("announce.settings")}>
        <FormOfChannel service={service} channel={channel} />
        <Form action={remove} hidden={{ id }} className="mt-6">
          <Disclosure summary={t("admin.delete")}>
            <p className="quiet">{t("announce.deleteChannelWarning")}</p>
            <Button look="danger">{t("announce.deleteChannel")}</Button>
          </Disclosure>
        </Form>
      </Section>
    </>
  );
}
