import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import type { Managing } from "./managing";

interface Props extends Managing {
  owned: boolean;
  moderates: boolean;
  planetAnnounces: boolean;
}

function leadOf({ blog, planetAnnounces }: Props): string {
  if (blog.unannouncedBy) return "This blog’s new posts show on the planet, but are never announced elsewhere.";
  return planetAnnounces
    ? "The planet announces new posts in its chat rooms or on its accounts, in its own name and with a link to the original."
    : "The planet announces no posts in chat rooms or on Mastodon at present. This blog can opt out before it does.";
}

export function Announcements(props: Props): ReactNode {
  const { blog, action, reasons, owned, moderates } = props;
  const locked =
    (blog.unannouncedBy === "moderator" && !moderates && "A moderator chose this, so only a moderator can end it.") ||
    (blog.unannouncedBy === "owner" && blog.ownerId && !owned && "The owner chose this, so only they can end it.");
  return (
    <Section id="announcements" title="Announcements" lead={leadOf(props)}>
      {locked ? (
        <p className="text-base">{locked}</p>
      ) : (
        <Form action={action} hidden={{ id: blog.id, optedOut: blog.unannouncedBy ? "" : "on" }}>
          {reasons && <ReasonField reasons={reasons} label="Reason for announcing or not" enterSubmits />}
          <Button>{blog.unannouncedBy ? "Allow announcements" : "Opt out of announcements"}</Button>
        </Form>
      )}
    </Section>
  );
}
