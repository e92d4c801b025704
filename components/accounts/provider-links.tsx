import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import type { ProviderLink } from "@/lib/accounts/identities";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";

interface Props {
  providers: ProviderLink[];
  link: FormAction;
  unlink: FormAction;
}

export function ProviderLinks({ providers, link, unlink }: Props): ReactNode {
  const t = useTranslator();
  if (providers.length === 0) return null;
  return (
    <Section title={t("account.providers")} lead={t("account.providersLead")}>
      <ul className="rows">
        {providers.map(({ id, name, linked }) => (
          <li key={id}>
            <Form
              action={linked ? unlink : link}
              hidden={{ provider: id }}
              className="flex flex-wrap items-center gap-x-2"
            >
              <span className="font-medium">{name}</span>
              {linked && <Badge tone="good">{t("account.linked")}</Badge>}
              <span className="ms-auto">
                <Button small aria-label={t(linked ? "account.unlinkNamed" : "account.linkNamed", { name })}>
                  {linked ? t("account.unlink") : t("account.link")}
                </Button>
              </span>
            </Form>
          </li>
        ))}
      </ul>
    </Section>
  );
}
