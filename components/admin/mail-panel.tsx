import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import type { UnsentMail } from "@/lib/admin/mail";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";

function MailRow({ mail }: { mail: UnsentMail }): ReactNode {
  const t = useTranslator();
  return (
    <li className="flex flex-wrap items-start gap-x-4 gap-y-2">
      <div className="min-w-0 grow basis-72 wrap-anywhere">
        <p className="text-base">
          <bdi className="me-2 font-medium">{mail.subject}</bdi>
          <Badge tone={mail.state === "retrying" ? "warn" : "bad"}>{t(`admin.mailState.${mail.state}`)}</Badge>
        </p>
        <p className="quiet">
          {t("admin.mailDetails", { recipient: mail.recipient, when: t.fromNow(mail.createdAt), count: mail.attempts })}
        </p>
        <p className="quiet">{t.say(mail.lastError ?? "")}</p>
      </div>
      {mail.state !== "expired" && (
        <Button small name="mail" value={mail.id}>
          {t("admin.sendAgain")}
        </Button>
      )}
    </li>
  );
}

interface Props {
  unsent: { newest: UnsentMail[]; total: number };
  actions: Record<"sendTest" | "sendAgain" | "dismissMail", FormAction>;
}

export function MailPanel({ unsent: { newest, total }, actions }: Props): ReactNode {
  const t = useTranslator();
  const unsent = t(total > newest.length ? "admin.mailUnsentNewest" : "admin.mailUnsent", {
    count: total,
    listed: newest.length,
  });
  return (
    <Section id="mail" title={t("admin.mail")} lead={total === 0 ? t("admin.noMailFailed") : unsent}>
      {/* This form stays on the page when its list empties, so that its message can show. */}
      <Form action={actions.sendAgain} className="">
        {total > 0 && (
          <ul className="rows mb-4">
            {newest.map((mail) => (
              <MailRow key={mail.id} mail={mail} />
            ))}
          </ul>
        )}
        {newest.filter(({ state }) => state !== "expired").length > 1 && (
          <p className="mb-3">
            <Button name="mail" value="all">
              {t("admin.sendAllAgain")}
            </Button>
          </p>
        )}
      </Form>
      <div className="flex flex-wrap items-end gap-3">
        <Form action={actions.sendTest} className="min-w-0">
          <Button>{t("admin.sendTest")}</Button>
        </Form>
        {newest.some(({ state }) => state !== "retrying") && (
          <Form action={actions.dismissMail} className="">
            <Button>{t("admin.clearFailedMail")}</Button>
          </Form>
        )}
      </div>
    </Section>
  );
}
