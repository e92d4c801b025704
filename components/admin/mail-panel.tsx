import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import type { UnsentMail } from "@/lib/admin/mail";
import { counted } from "@/lib/base/text/count";
import { fromNow } from "@/lib/base/text/dates";
import type { FormAction } from "@/lib/web/form-state";

const STATES = { retrying: "being retried", failed: "given up", expired: "link expired" };

function MailRow({ mail }: { mail: UnsentMail }): ReactNode {
  return (
    <li className="flex flex-wrap items-start gap-x-4 gap-y-2">
      <div className="min-w-0 grow basis-72 wrap-anywhere">
        <p className="text-base">
          <bdi className="me-2 font-medium">{mail.subject}</bdi>
          <Badge tone={mail.state === "retrying" ? "warn" : "bad"}>{STATES[mail.state]}</Badge>
        </p>
        <p className="quiet">
          To {mail.recipient} · {fromNow(mail.createdAt)} · {counted(mail.attempts, "attempt")}
        </p>
        <p className="quiet">{mail.lastError}</p>
      </div>
      {mail.state !== "expired" && (
        <Button small name="mail" value={mail.id}>
          Send again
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
  const shown = total > newest.length ? ` The newest ${newest.length} are listed.` : "";
  return (
    <Section
      id="mail"
      title="Mail"
      lead={total === 0 ? "No mail has failed." : `${counted(total, "mail")} did not go.${shown}`}
    >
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
              Send all again
            </Button>
          </p>
        )}
      </Form>
      <div className="flex flex-wrap items-end gap-3">
        <Form action={actions.sendTest} className="min-w-0">
          <Button>Send a test</Button>
        </Form>
        {newest.some(({ state }) => state !== "retrying") && (
          <Form action={actions.dismissMail} className="">
            <Button>Clear what was given up</Button>
          </Form>
        )}
      </div>
    </Section>
  );
}
