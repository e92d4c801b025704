import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import { Button } from "@/components/forms/button";
import { Field, OptionGroup } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import type { ListedToken } from "@/lib/accounts/access-tokens";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";

export function NewTokenForm({ action, mayModerate }: { action: FormAction; mayModerate: boolean }): ReactNode {
  const t = useTranslator();
  const accessOptions = [
    { value: "", label: t("account.readAndChange"), hint: t("account.readAndChangeHint") },
    { value: "on", label: t("account.readOnly") },
  ];
  const moderationOptions = [
    {
      value: "on",
      label: t("account.tokenModerates"),
      hint: t("account.tokenModeratesHint"),
    },
  ];
  return (
    <Form action={action}>
      <Field name="name" label={t("account.tokenName")} required autoComplete="off" hint={t("account.tokenNameHint")} />
      <OptionGroup
        type="radio"
        name="readOnly"
        label={t("account.tokenAccess")}
        options={accessOptions}
        chosen={[""]}
      />
      {mayModerate && (
        <OptionGroup
          type="checkbox"
          name="moderates"
          label={t("account.tokenModeration")}
          options={moderationOptions}
        />
      )}
      <Button look="primary">{t("account.makeToken")}</Button>
    </Form>
  );
}

export function TokenList({ tokens, revoke }: { tokens: ListedToken[]; revoke: FormAction }): ReactNode {
  const t = useTranslator();
  if (tokens.length === 0) return <p className="quiet">{t("account.noTokens")}</p>;
  return (
    <ul className="rows">
      {tokens.map(({ id, name, readOnly, moderates, createdAt, lastUsedAt }) => (
        <li key={id} className="flex items-center justify-between gap-4">
          <div className="min-w-0">
            <span className="me-2 font-medium wrap-anywhere">{name}</span>
            {readOnly && <Badge>{t("account.readOnly")}</Badge>}{" "}
            {moderates && <Badge tone="warn">{t("account.moderator")}</Badge>}
            <p className="quiet">
              {lastUsedAt
                ? t("account.tokenUsed", { made: t.fromNow(createdAt), used: t.fromNow(lastUsedAt) })
                : t("account.tokenUnused", { made: t.fromNow(createdAt) })}
            </p>
          </div>
          <Form action={revoke} hidden={{ id }} className="shrink-0">
            <Button small look="danger" aria-label={t("account.revokeNamed", { name })}>
              {t("account.revoke")}
            </Button>
          </Form>
        </li>
      ))}
    </ul>
  );
}
