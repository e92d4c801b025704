import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Disclosure } from "@/components/forms/disclosure";
import { OptionGroup } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import type { StateChange } from "@/lib/membership/blog-states";
import type { FormAction } from "@/lib/web/form-state";
import type { Managing } from "./managing";

const LABELS: Record<StateChange, string> = {
  pause: "Pause",
  retire: "Retire",
  resume: "Resume",
  suspend: "Suspend",
  unsuspend: "Lift suspension",
};
const LEAVING = [
  { value: "keep", label: "Leave them on the planet", hint: "You can come back by resuming the blog." },
  { value: "remove", label: "Remove them too", hint: "This cannot be undone." },
];

interface Props extends Managing {
  changes: StateChange[];
  /** Given to the owner. */
  leave?: FormAction;
}

export function Membership({ blog, action, reasons, changes, leave }: Props): ReactNode {
  const lead = `A paused blog keeps its posts and gets no new ones.${changes.includes("suspend") ? " So does a retired one. A suspended blog shows nothing." : ""}`;
  return (
    <Section id="membership" title="Membership" lead={lead}>
      <Form action={action} hidden={{ id: blog.id }}>
        {reasons && (
          <ReasonField
            reasons={reasons}
            label="Reason for the change"
            hint="The owner is told, and the public log shows it."
          />
        )}
        {changes.length === 0 && (
          <p className="text-base">A moderator stopped this blog, so only a moderator can restart it.</p>
        )}
        <div className="button-row">
          {changes.map((change) => (
            <Button key={change} look={change === "suspend" ? "danger" : "plain"} name="change" value={change}>
              {LABELS[change]}
            </Button>
          ))}
        </div>
      </Form>
      {leave && (
        <Form action={leave} hidden={{ id: blog.id }} className="mt-5 text-base">
          <Disclosure summary="Leave the planet">
            <OptionGroup type="radio" name="posts" label="Your posts" options={LEAVING} chosen={["keep"]} />
            <Button look="danger">Leave</Button>
          </Disclosure>
        </Form>
      )}
    </Section>
  );
}
