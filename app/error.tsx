"use client";

import type { ReactNode } from "react";
import { useBrowserMessages } from "@/components/browser-messages";
import { PageHeading } from "@/components/page";

export default function ErrorPage({ error }: { error: Error & { digest?: string } }): ReactNode {
  const t = useBrowserMessages();
  return (
    <>
      <PageHeading title={t("browser.faultTitle")} lead={t("browser.faultLead")} />
      <p className="flex flex-wrap gap-3">
        <button type="button" className="button button-primary" onClick={() => window.location.reload()}>
          {t("browser.tryAgain")}
        </button>
        <a href="/" className="button">
          {t("browser.goToFrontPage")}
        </a>
      </p>
      {error.digest && <p className="quiet mt-6">{t("browser.faultCode", { code: error.digest })}</p>}
    </>
  );
}
