import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import type { FollowOrMute } from "@/db/schema";
import type { Subject } from "@/lib/readers/subjects";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";

interface Props {
  subject: Subject;
  stance: FollowOrMute | null;
  action: FormAction;
  /** In a list of choices, only the button that undoes one. */
  undoOnly?: boolean;
  /** On the page of the thing itself. */
  prominent?: boolean;
}

export function FollowButtons({ subject, stance, action, undoOnly = false, prominent = false }: Props): ReactNode {
  const t = useTranslator();
  return (
    <Form action={action} hidden={{ kind: subject.kind, name: subject.name }} className="flex shrink-0 flex-wrap gap-2">
      {(!undoOnly || stance === "follow") && (
        <Button
          small
          look={prominent && !stance ? "primary" : "plain"}
          name="stance"
          value={stance === "follow" ? "none" : "follow"}
        >
          {stance === "follow" ? t("browser.unfollow") : t("browser.follow")}
        </Button>
      )}
      {(!undoOnly || stance === "mute") && (
        <Button small name="stance" value={stance === "mute" ? "none" : "mute"}>
          {stance === "mute" ? t("browser.unmute") : t("browser.mute")}
        </Button>
      )}
    </Form>
  );
}
