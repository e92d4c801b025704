import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { OptionGroup } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import { counted } from "@/lib/base/text/count";
import { formatDate } from "@/lib/base/text/dates";
import type { PostVisibility } from "@/lib/membership/post-visibility";
import type { Managing } from "./managing";

interface Props extends Managing {
  held: PostVisibility[];
  moderates: boolean;
  seenAt: string;
  timeZone: string;
}

export function HeldPosts({ blog, action, reasons, held, seenAt, moderates, timeZone }: Props): ReactNode {
  if (held.length === 0 && !blog.flagReason) return null;
  if (blog.flagReason && !moderates) {
    return (
      <Section
        id="held"
        title="Held posts"
        lead={`${counted(held.length, "post")} held. Only a moderator can release them, because the feed looks like another site now.`}
      />
    );
  }
  const options = held.map(({ id, headline, placedAt }) => ({
    value: id,
    label: headline,
    hint: formatDate(placedAt, "date", timeZone),
  }));
  return (
    <Section
      id="held"
      title="Held posts"
      lead={
        blog.flagReason
          ? "Releasing all of them also tells the planet to trust the feed again."
          : "They came all at once, without recent dates of their own. A released post takes the place of its date."
      }
    >
      <Form action={action} hidden={{ id: blog.id, seenAt, throughId: Math.max(0, ...held.map(({ id }) => id)) }}>
        {held.length > 0 && (
          <OptionGroup
            type="checkbox"
            name="posts"
            label="Which posts"
            hint="With none ticked, your choice applies to all."
            options={options}
          />
        )}
        {reasons && (
          <ReasonField
            reasons={reasons}
            label="Reason for releasing or discarding"
            hint="Optional. The public log shows it."
          />
        )}
        <div className="button-row">
          <Button look={blog.flagReason ? "plain" : "primary"} name="verdict" value="release">
            {held.length > 0 ? "Release" : "Trust the feed again"}
          </Button>
          {held.length > 0 && (
            <Button look="danger" name="verdict" value="discard">
              Discard
            </Button>
          )}
        </div>
      </Form>
    </Section>
  );
}
