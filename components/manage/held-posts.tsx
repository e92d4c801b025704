import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { OptionGroup } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import type { PostVisibility } from "@/lib/membership/post-visibility";
import { useTranslator } from "@/lib/web/request/translator";
import type { Managing } from "./managing";

interface Props extends Managing {
  held: PostVisibility[];
  moderates: boolean;
  seenAt: string;
  timeZone: string;
}

export function HeldPosts({ blog, action, reasons, held, seenAt, moderates, timeZone }: Props): ReactNode {
  const t = useTranslator();
  if (held.length === 0 && !blog.flagReason) return null;
  if (blog.flagReason && !moderates) {
    return (
      <Section id="held" title={t("manage.heldPosts")} lead={t("manage.heldForTakeover", { count: held.length })} />
    );
  }
  const options = held.map(({ id, headline, placedAt }) => ({
    value: id,
    label: t.say(headline),
    hint: t.date(placedAt, "date", timeZone),
  }));
  return (
    <Section
      id="held"
      title={t("manage.heldPosts")}
      lead={blog.flagReason ? t("manage.releasingAllTrusts") : t("manage.heldForFlood")}
    >
      <Form action={action} hidden={{ id: blog.id, seenAt, throughId: Math.max(0, ...held.map(({ id }) => id)) }}>
        {held.length > 0 && (
          <OptionGroup
            type="checkbox"
            name="posts"
            label={t("manage.whichPosts")}
            hint={t("manage.whichPostsHint")}
            options={options}
          />
        )}
        {reasons && (
          <ReasonField reasons={reasons} label={t("manage.reasonForSettling")} hint={t("manage.optionalAndLogged")} />
        )}
        <div className="button-row">
          <Button look={blog.flagReason ? "plain" : "primary"} name="verdict" value="release">
            {held.length > 0 ? t("manage.release") : t("manage.trustAgain")}
          </Button>
          {held.length > 0 && (
            <Button look="danger" name="verdict" value="discard">
              {t("manage.discard")}
            </Button>
          )}
        </div>
      </Form>
    </Section>
  );
}
