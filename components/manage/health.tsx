import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import { Facts } from "@/components/facts";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { OutsideLink } from "@/components/outside-link";
import type { Wording } from "@/lib/base/messages/wording";
import { claimPath } from "@/lib/base/paths";
import { counted } from "@/lib/base/text/count";
import { fromNow } from "@/lib/base/text/dates";
import { healthOf } from "@/lib/blogs/health";
import { useTranslator } from "@/lib/web/request/translator";
import type { Managing } from "./managing";

function nextCheckOf({ blog }: Managing): string {
  if (blog.state !== "active") return "none";
  return blog.checkRequestedAt || blog.nextCheckAt < new Date() ? "in a moment" : fromNow(blog.nextCheckAt);
}

export function HealthCard(props: Managing & { owned: boolean; heldCount: number; pushes: Wording | null }): ReactNode {
  const t = useTranslator();
  const { blog, action, owned, heldCount } = props;
  const { label, tone, sentence } = healthOf(blog);
  const unproven = owned ? (
    <a href={claimPath(blog)}>Prove that it is yours</a>
  ) : blog.ownerId ? (
    "Not proven"
  ) : (
    "Nobody has claimed it"
  );
  const facts = {
    Feed: <OutsideLink url={blog.feedUrl} />,
    "Last check": blog.lastCheckAt ? fromNow(blog.lastCheckAt) : "never",
    "Next check": nextCheckOf(props),
    Pushes: props.pushes && t.say(props.pushes),
    Held: heldCount > 0 && <a href="#held">{counted(heldCount, "post")}, waiting for a decision</a>,
    Ownership: blog.proof ? `Proven by ${blog.proof}` : unproven,
  };
  return (
    <div className="card space-y-4">
      <p className="text-base wrap-anywhere">
        <Badge tone={tone}>{t.say(label)}</Badge> {t.say(sentence)}
      </p>
      <Facts facts={facts} />
      {blog.state === "active" && (
        <Form action={action} hidden={{ id: blog.id }} className="">
          <Button>Check now</Button>
        </Form>
      )}
    </div>
  );
}
