import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { Field } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { managePath } from "@/lib/base/paths";
import { fromNow } from "@/lib/base/text/dates";
import { listBars } from "@/lib/moderation/barring";
import { listSavedReasons } from "@/lib/moderation/reasons";
import { guarded } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { bar, lift } from "./actions";

export const metadata: Metadata = { title: "Barred sites" };

export default async function BarsPage({ searchParams }: PageInput): Promise<ReactNode> {
  const [bars, reasons] = await guarded((actor) => Promise.all([listBars(actor), listSavedReasons(actor)]));
  return (
    <>
      <AreaTabs area="Moderate" current="/moderate/bars" />
      <Form action={bar} className="space-y-4">
        <Field
          name="site"
          label="Site or domain"
          defaultValue={(await readQuery(searchParams)).site}
          required
          inputMode="url"
          autoCapitalize="none"
          hint="Nothing can be submitted from it. A domain covers its subdomains, so on a shared host give the one blog, as in example.org/~someone."
        />
        <ReasonField reasons={reasons} hint="Only moderators see it." enterSubmits />
        <Button look="danger">Bar site</Button>
      </Form>
      <Form action={lift} className="mt-8">
        <ul className="rows empty:hidden">
          {bars.map(({ id, site, at, actor, reason, members }) => (
            <li key={id} className="flex items-center justify-between gap-4">
              <div className="min-w-0 wrap-anywhere">
                <p className="font-medium">{site}</p>
                <p className="quiet">
                  {actor}, {fromNow(at)}: {reason}
                </p>
                {members.map((blog) => (
                  <p key={blog.slug} className="text-sm">
                    <a href={managePath(blog)}>{blog.name}</a> is a member there, and goes on unless it is suspended.
                  </p>
                ))}
              </div>
              <Button small name="id" value={id} aria-label={`Lift the bar on ${site}`}>
                Lift
              </Button>
            </li>
          ))}
        </ul>
      </Form>
    </>
  );
}
