import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import { Button } from "@/components/forms/button";
import { Field, OptionGroup } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import type { ListedToken } from "@/lib/accounts/access-tokens";
import { fromNow } from "@/lib/base/text/dates";
import type { FormAction } from "@/lib/web/form-state";

const ACCESS_OPTIONS = [
  { value: "", label: "Read and change", hint: "It can mark posts, follow blogs and submit one." },
  { value: "on", label: "Read-only" },
];
const MODERATION_OPTIONS = [
  {
    value: "on",
    label: "Give it a moderator’s powers",
    hint: "For the inbox in the REST API. No reader app needs them.",
  },
];

export function NewTokenForm({ action, mayModerate }: { action: FormAction; mayModerate: boolean }): ReactNode {
  return (
    <Form action={action}>
      <Field
        name="name"
        label="Token name"
        required
        autoComplete="off"
        hint="A token lets one app or program use your account. Name it after that, such as “Phone”."
      />
      <OptionGroup type="radio" name="readOnly" label="Access" options={ACCESS_OPTIONS} chosen={[""]} />
      {mayModerate && <OptionGroup type="checkbox" name="moderates" label="Moderation" options={MODERATION_OPTIONS} />}
      <Button look="primary">Make token</Button>
    </Form>
  );
}

export function TokenList({ tokens, revoke }: { tokens: ListedToken[]; revoke: FormAction }): ReactNode {
  if (tokens.length === 0) return <p className="quiet">None yet. Make one above for each app.</p>;
  return (
    <ul className="rows">
      {tokens.map(({ id, name, readOnly, moderates, createdAt, lastUsedAt }) => (
        <li key={id} className="flex items-center justify-between gap-4">
          <div className="min-w-0">
            <span className="mr-2 font-medium wrap-anywhere">{name}</span>
            {readOnly && <Badge>Read-only</Badge>} {moderates && <Badge tone="warn">Moderator</Badge>}
            <p className="quiet">
              Made {fromNow(createdAt)}, {lastUsedAt ? `last used ${fromNow(lastUsedAt)}` : "never used"}
            </p>
          </div>
          <Form action={revoke} hidden={{ id }} className="shrink-0">
            <Button small look="danger" aria-label={`Revoke ${name}`}>
              Revoke
            </Button>
          </Form>
        </li>
      ))}
    </ul>
  );
}
