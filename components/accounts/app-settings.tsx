import type { ReactNode } from "react";
import { Facts } from "@/components/facts";
import { Disclosure } from "@/components/forms/disclosure";
import { useTranslator } from "@/lib/web/request/translator";

/** What to type into a reader app. */
export function AppSettings({ address, email }: { address: string; email: string }): ReactNode {
  const t = useTranslator();
  // With special feeds on, newsboat would ask feedhq.org for them.
  const newsboat = `urls-source "feedhq"
feedhq-url "${address}"
feedhq-login "${email}"
feedhq-password "YOUR TOKEN"
feedhq-show-special-feeds "no"
feedhq-flag-star "s"
feedhq-min-items 100`;
  return (
    <div className="space-y-4">
      <Facts
        facts={{
          [t("account.appKind")]: t("account.appKindToChoose"),
          [t("account.appServer")]: address,
          [t("account.appUser")]: email,
          [t("account.password")]: t("account.appPassword"),
        }}
      />
      <p className="quiet">{t("account.appFollows")}</p>
      <Disclosure summary={t("account.newsboat")}>
        <pre className="rounded-lg bg-panel p-4 text-sm whitespace-pre-wrap wrap-anywhere">{newsboat}</pre>
      </Disclosure>
    </div>
  );
}
