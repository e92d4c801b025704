import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import type { ProviderLink } from "@/lib/accounts/identities";
import type { FormAction } from "@/lib/web/form-state";

interface Props {
  providers: ProviderLink[];
  link: FormAction;
  unlink: FormAction;
}

export function ProviderLinks({ providers, link, unlink }: Props): ReactNode {
  if (providers.length === 0) return null;
  return (
    <Section title="Outside providers" lead="Link one to sign in through it.">
      <ul className="rows">
        {providers.map(({ id, name, linked }) => (
          <li key={id}>
            <Form
              action={linked ? unlink : link}
              hidden={{ provider: id }}
              className="flex flex-wrap items-center gap-x-2"
            >
              <span className="font-medium">{name}</span>
              {linked && <Badge tone="good">Linked</Badge>}
              <span className="ml-auto">
                <Button small aria-label={`${linked ? "Unlink" : "Link"} ${name}`}>
                  {linked ? "Unlink" : "Link"}
                </Button>
              </span>
            </Form>
          </li>
        ))}
      </ul>
    </Section>
  );
}
