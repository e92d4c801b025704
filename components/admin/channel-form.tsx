import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Field, type Option, OptionGroup } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import type { Category, ServiceName } from "@/db/schema";
import type { ShownChannel } from "@/lib/announce/channel-status";
import type { Translator } from "@/lib/base/messages/translator";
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

function DestinationFields({ service, channel }: Props): ReactNode {
  const t = useTranslator();
  const hint = channel ? t("announce.keepSecretHint") : t("announce.secretHint");
  const secret = { hint, required: !channel, autoComplete: "off", spellCheck: false };
  if (service === "mastodon" || service === "matrix") {
    const example = service === "matrix" ? "https://matrix.example.org" : "https://social.example.org";
    return (
      <>
        <Field
          name="server"
          label={t("announce.server")}
          inputMode="url"
          placeholder={example}
          defaultValue={channel?.server}
          required
        />
        {service === "matrix" && (
          <Field
            name="room"
            label={t("announce.roomId")}
            defaultValue={channel?.room}
            required
            hint={t("announce.roomIdHint")}
          />
        )}
        <Field name="secret" label={t("announce.accessToken")} {...secret} />
      </>
    );
  }
  return (
    <>
      <Field name="secretAddress" label={t("announce.webhookAddress")} inputMode="url" {...secret} />
      {service === "webhook" && (
        <Field
          name="secret"
          label={t("announce.signingSecret")}
          {...secret}
          required={false}
          hint={channel ? hint : t("announce.signingSecretHint")}
        />
      )}
    </>
  );
}

/** A deleted category stays on offer while it is chosen, so that saving the form cannot widen the channel unseen. */
function categoryOptions({ categories, channel }: Props, t: Translator): Option[] {
  const deleted = channel?.categoryIds.filter((id) => !categories.some((category) => category.id === id)) ?? [];
  return [
    ...categories.map(({ id, name }) => ({ value: id, label: name })),
    ...deleted.map((value) => ({ value, label: t("announce.deletedCategory") })),
  ];
}

export function ChannelForm(props: Props): ReactNode {
  const t = useTranslator();
  const topics = [
    { value: "posts", label: t("announce.carries.posts") },
    { value: "inbox", label: t("announce.carriesInboxOption"), hint: t("announce.carriesInboxHint") },
  ];
  const { service, channel, action } = props;
  const categories = categoryOptions(props, t);
  const languages = languageOptions([...props.languages, ...(channel?.languages ?? [])], t);
  return (
    <Form action={action} hidden={{ service, ...(channel && { id: channel.id }) }}>
      <Field name="name" label={t("admin.name")} defaultValue={channel?.name} required hint={t("announce.nameHint")} />
      <DestinationFields {...props} />
      <OptionGroup
        type="radio"
        name="carries"
        label={t("announce.itCarries")}
        options={topics}
        chosen={[channel?.carries ?? "posts"]}
      />
      <div className="space-y-5 [form:has([value=inbox]:checked)_&]:hidden">
        {categories.length > 0 && (
          <OptionGroup
            type="checkbox"
            name="categoryIds"
            label={t("announce.onlyCategories")}
            inline
            options={categories}
            chosen={channel?.categoryIds}
            hint={t("announce.onlyCategoriesHint")}
          />
        )}
        {languages.length > 0 && (
          <OptionGroup
            type="checkbox"
            name="languages"
            label={t("announce.onlyLanguages")}
            inline
            options={languages}
            chosen={channel?.languages}
            hint={t("announce.onlyLanguagesHint")}
          />
        )}
        <Field
          name="delayMinutes"
          label={t("announce.delay")}
          inputMode="numeric"
          defaultValue={channel?.delayMinutes ?? props.defaultDelay}
          hint={t("announce.delayHint")}
        />
      </div>
      <Button look="primary">{channel ? t("announce.saveChannel") : t("announce.addChannel")}</Button>
    </Form>
  );
}
