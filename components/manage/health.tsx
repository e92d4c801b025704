import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import { Facts } from "@/components/facts";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { OutsideLink } from "@/components/outside-link";
import type { Translator } from "@/lib/base/messages/translator";
import type { Wording } from "@/lib/base/messages/wording";
import { claimPath } from "@/lib/base/paths";
import { healthOf } from "@/lib/blogs/health";
import { useTranslator } from "@/lib/web/request/translator";
import type { Managing } from "./managing";

function nextCheckOf({ blog }: Managing, t: Translator): string {
  if (blog.state !== "active") return t("manage.noNextCheck");
  return blog.checkRequestedAt || blog.nextCheckAt < new Date() ? t("common.inAMoment") : t.fromNow(blog.nextCheckAt);
}

export function HealthCard(props: Managing & { owned: boolean; heldCount: number; pushes: Wording | null }): ReactNode {
  const t = useTranslator();
  const { blog, action, owned, heldCount } = props;
  const { label, tone, sentence } = healthOf(blog);
  const unproven = owned ? (
    <a href={claimPath(blog)}>{t("manage.proveIt")}</a>
  ) : blog.ownerId ? (
    t("manage.notProven")
  ) : (
    t("manage.unclaimed")
  );
  const facts = {
    [t("submit.feed")]: <OutsideLink url={blog.feedUrl} />,
    [t("manage.lastCheck")]: blog.lastCheckAt ? t.fromNow(blog.lastCheckAt) : t("manage.never"),
    [t("manage.nextCheck")]: nextCheckOf(props, t),
    [t("manage.pushes")]: props.pushes && t.say(props.pushes),
    [t("manage.held")]: heldCount > 0 && <a href="#held">{t("manage.heldWaiting", { count: heldCount })}</a>,
    [t("manage.ownership")]: blog.proof ? t("manage.provenBy", { proof: blog.proof }) : unproven,
  };
  return (
    <div className="card space-y-4">
      <p className="text-base wrap-anywhere">
        <Badge tone={tone}>{t.say(label)}</Badge> {t.say(sentence)}
      </p>
      <Facts facts={facts} />
      {blog.state === "active" && (
        <Form action={action} hidden={{ id: blog.id }} className="">
          <Button>{t("manage.checkNow")}</Button>
        </Form>
      )}
    </div>
  );
}
