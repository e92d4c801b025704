import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { DeliveryList } from "@/components/admin/delivery-list";
import { SERVICE_WORDS } from "@/components/admin/service-words";
import { Button } from "@/components/forms/button";
import { Disclosure } from "@/components/forms/disclosure";
import { Form } from "@/components/forms/form";
import { Notice, Outcome } from "@/components/notice";
import { PageHeading, Section } from "@/components/page";
import { listChannels, recentDeliveries } from "@/lib/announce/channel-status";
import { fromNow } from "@/lib/base/text/dates";
import { guarded } from "@/lib/web/request/guard";
import { type PageInput, readParam, readQuery } from "@/lib/web/request/params";
import { remove, sendTest } from "../actions";
import { FormOfChannel } from "../form";

export const metadata: Metadata = { title: "Channel" };

export default async function ChannelPage(input: PageInput<"id">): Promise<ReactNode> {
  const [asked, query] = await Promise.all([readParam(input, "id"), readQuery(input.searchParams)]);
  const channel = (await guarded(listChannels)).find(({ id }) => String(id) === asked) ?? notFound();
  const { id, name, service, server, failures, quietUntil } = channel;
  return (
    <>
      <p className="mb-2 text-base">
        <a href="/admin/announcements">All channels</a>
      </p>
      <PageHeading title={name} lead={`${SERVICE_WORDS[service].label} · ${new URL(server).host}`} />
      <Outcome code={query.notice} messages={{ added: "The channel is added. Send a test to try it." }} />
      {failures > 0 && quietUntil && (
        <Notice tone="warn">The last try failed. The next is due {fromNow(quietUntil)}.</Notice>
      )}
      <Form action={sendTest} hidden={{ id }} className="">
        <Button>Send a test</Button>
      </Form>
      <Section title="Recent deliveries">
        <DeliveryList deliveries={await guarded((actor) => recentDeliveries(actor, id))} />
      </Section>
      <Section title="Settings">
        <FormOfChannel service={service} channel={channel} />
        <Form action={remove} hidden={{ id }} className="mt-6">
          <Disclosure summary="Delete">
            <p className="quiet">What it has announced stays up, and the planet can no longer take it down.</p>
            <Button look="danger">Delete channel</Button>
          </Disclosure>
        </Form>
      </Section>
    </>
  );
}
