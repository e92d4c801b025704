import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Field, type Option, OptionGroup } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import type { Category, ServiceName } from "@/db/schema";
import type { ShownChannel } from "@/lib/announce/channel-status";
import { languageOptions } from "@/lib/base/text/languages";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";

interface Props {
  service: ServiceName;
  /** Absent for a new one. */
  channel?: ShownChannel;
  categories: Category[];
  languages: string[];
  defaultDelay: number;
  action: FormAction;
}

const TOPICS = [
  { value: "posts", label: "New posts" },
  { value: "inbox", label: "Word that something is waiting for a moderator", hint: "At most once in ten minutes." },
];

function DestinationFields({ service, channel }: Props): ReactNode {
  const hint = channel ? "Leave this empty to keep the one that is stored." : "It is never shown again.";
  const secret = { hint, required: !channel, autoComplete: "off", spellCheck: false };
  if (service === "mastodon" || service === "matrix") {
    const example = service === "matrix" ? "https://matrix.example.org" : "https://social.example.org";
    return (
      <>
        <Field
          name="server"
          label="Server"
          inputMode="url"
          placeholder={example}
          defaultValue={channel?.server}
          required
        />
        {service === "matrix" && (
          <Field
            name="room"
            label="Room ID"
            defaultValue={channel?.room}
            required
            hint="It begins with “!”, and is in the room’s advanced settings."
          />
        )}
        <Field name="secret" label="Access token" {...secret} />
      </>
    );
  }
  return (
    <>
      <Field name="secretAddress" label="Webhook address" inputMode="url" {...secret} />
      {service === "webhook" && (
        <Field
          name="secret"
          label="Signing secret"
          {...secret}
          required={false}
          hint={channel ? hint : "Leave this empty, and the planet makes one and shows it once."}
        />
      )}
    </>
  );
}

/** A deleted category stays on offer while it is chosen, so that saving the form cannot widen the channel unseen. */
function categoryOptions({ categories, channel }: Props): Option[] {
  const deleted = channel?.categoryIds.filter((id) => !categories.some((category) => category.id === id)) ?? [];
  return [
    ...categories.map(({ id, name }) => ({ value: id, label: name })),
    ...deleted.map((value) => ({ value, label: "A deleted category" })),
  ];
}

export function ChannelForm(props: Props): ReactNode {
  const { service, channel, action } = props;
  const categories = categoryOptions(props);
  const languages = languageOptions([...props.languages, ...(channel?.languages ?? [])], useTranslator());
  return (
    <Form action={action} hidden={{ service, ...(channel && { id: channel.id }) }}>
      <Field name="name" label="Name" defaultValue={channel?.name} required hint="Only admins see it." />
      <DestinationFields {...props} />
      <OptionGroup
        type="radio"
        name="carries"
        label="It carries"
        options={TOPICS}
        chosen={[channel?.carries ?? "posts"]}
      />
      <div className="space-y-5 [form:has([value=inbox]:checked)_&]:hidden">
        {categories.length > 0 && (
          <OptionGroup
            type="checkbox"
            name="categoryIds"
            label="Only these categories"
            inline
            options={categories}
            chosen={channel?.categoryIds}
            hint="With none ticked, posts in any category or in none are announced."
          />
        )}
        {languages.length > 0 && (
          <OptionGroup
            type="checkbox"
            name="languages"
            label="Only these languages"
            inline
            options={languages}
            chosen={channel?.languages}
            hint="With none ticked, posts in any language are announced."
          />
        )}
        <Field
          name="delayMinutes"
          label="Delay in minutes"
          inputMode="numeric"
          defaultValue={channel?.delayMinutes ?? props.defaultDelay}
          hint="A post that a moderator hides in this time is never announced."
        />
      </div>
      <Button look="primary">{channel ? "Save channel" : "Add channel"}</Button>
    </Form>
  );
}
