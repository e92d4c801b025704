import type { ReactNode } from "react";
import { Message } from "@/components/message";
import { useTranslator } from "@/lib/web/request/translator";

function Step({ title, children }: { title: ReactNode; children: ReactNode }): ReactNode {
  return (
    <li>
      <p className="font-semibold">{title}</p>
      <p className="text-base text-quiet">{children}</p>
    </li>
  );
}

/** What the admin of a planet with no posts sees. `address` is the planet's own. */
export function FirstSteps({ address, members }: { address: string; members: number }): ReactNode {
  const t = useTranslator();
  return (
    <section className="mt-4 rounded-xl bg-panel p-5 sm:p-7">
      <h2 className="text-xl font-semibold">{t("site.firstSteps")}</h2>
      <ol className="steps">
        <Step title={<a href="/admin">{t("site.stepName")}</a>}>{t("site.stepNameHow")}</Step>
        <Step title={<a href="/moderate/blogs/new">{t("site.stepAdd")}</a>}>
          {members > 0 && (
            <>
              <Message id="site.stepAddBegun" links={{ health: "/moderate/blogs" }} />{" "}
            </>
          )}
          <Message id="site.stepAddHow" links={{ list: "/admin/import" }} />
        </Step>
        <Step title={<a href="/submit">{t("site.stepInvite")}</a>}>
          <Message
            id="site.stepInviteHow"
            values={{ address: <span className="wrap-anywhere text-ink">{`${address}/submit`}</span> }}
            links={{ inbox: "/moderate" }}
          />
        </Step>
      </ol>
    </section>
  );
}
