import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { Field } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Message } from "@/components/message";
import { ReasonField } from "@/components/moderation/reason-field";
import { managePath } from "@/lib/base/paths";
import { listBars } from "@/lib/moderation/barring";
import { listSavedReasons } from "@/lib/moderation/reasons";
import { guarded } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { bar, lift } from "./actions";

export const generateMetadata = titled("moderation.barredSites");

export default async function BarsPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const [bars, reasons] = await guarded((actor) => Promise.all([listBars(actor), listSavedReasons(actor)]));
  return (
    <>
      <AreaTabs area="Moderate" current="/moderate/bars" />
      <Form action={bar} className="space-y-4">
        <Field
          name="site"
          label={t("moderation.siteOrDomain")}
          defaultValue={(await readQuery(searchParams)).site}
          required
          inputMode="url"
          autoCapitalize="none"
          hint={t("moderation.barHint")}
        />
        <ReasonField reasons={reasons} hint={t("moderation.onlyModeratorsSee")} enterSubmits />
        <Button look="danger">{t("moderation.barSite")}</Button>
      </Form>
      <Form action={lift} className="mt-8">
        <ul className="rows empty:hidden">
          {bars.map(({ id, site, at, actor, reason, members }) => (
            <li key={id} className="flex items-center justify-between gap-4">
              <div className="min-w-0 wrap-anywhere">
                <p className="font-medium">{site}</p>
                <p className="quiet">
                  {t("moderation.barredBy", { actor, when: t.fromNow(at), reason: reason ?? "" })}
                </p>
                {members.map((blog) => (
                  <p key={blog.slug} className="text-sm">
                    <Message
                      id="moderation.memberUnderBar"
                      values={{ name: blog.name }}
                      links={{ blog: managePath(blog) }}
                    />
                  </p>
                ))}
              </div>
              <Button small name="id" value={id} aria-label={t("moderation.liftBarOn", { site })}>
                {t("moderation.lift")}
              </Button>
            </li>
          ))}
        </ul>
      </Form>
    </>
  );
}
