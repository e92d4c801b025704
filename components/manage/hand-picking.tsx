import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import type { Managing } from "./managing";

export function HandPicking({ blog, action, reasons, moderates }: Managing & { moderates: boolean }): ReactNode {
  const lead = blog.handPickedBy
    ? "This blog is hand-picked: each new post waits until its owner or a moderator lets it in."
    : "If the blog is only sometimes on topic, each new post can wait until its owner or a moderator lets it in.";
  return (
    <Section id="hand-picking" title="Hand-picking" lead={lead}>
      {blog.handPickedBy === "moderator" && !moderates ? (
        <p className="text-base">A moderator chose this, so only a moderator can end it.</p>
      ) : (
        <Form action={action} hidden={{ id: blog.id, handPicked: blog.handPickedBy ? "" : "on" }}>
          {reasons && <ReasonField reasons={reasons} label="Reason for picking or not" enterSubmits />}
          <Button>{blog.handPickedBy ? "Stop hand-picking" : "Hand-pick new posts"}</Button>
        </Form>
      )}
    </Section>
  );
}
