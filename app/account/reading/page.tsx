import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { OptionGroup, Select } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import { viewOptions } from "@/components/river/view-options";
import { config } from "@/lib/base/config";
import { interfaceLanguageOptions } from "@/lib/base/messages/choose-language";
import { timeZoneOptions } from "@/lib/base/text/dates";
import { readerOf } from "@/lib/readers/preferences";
import { guarded } from "@/lib/web/request/guard";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { setPreferences, setPrivateFeed } from "./actions";

export const generateMetadata = titled("site.tabReading");

export default async function ReadingPage(): Promise<ReactNode> {
  const t = await currentTranslator();
  const planetDefault = { value: "", label: t("account.planetDefault") };
  const themeOptions = [
    { value: "system", label: t("account.likeDevice") },
    { value: "light", label: t("account.light") },
    { value: "dark", label: t("account.dark") },
  ];
  const digestOptions = [
    { value: "off", label: t("account.never") },
    { value: "daily", label: t("account.daily") },
    { value: "weekly", label: t("account.weekly") },
  ];
  const keyOptions = [{ value: "on", label: t("account.useKeys"), hint: t("account.useKeysHint") }];
  const markOptions = [{ value: "on", label: t("account.markPassed"), hint: t("account.markPassedHint") }];
  const reader = await guarded(readerOf);
  return (
    <>
      <AreaTabs area="Account" current="/account/reading" />
      <Form action={setPreferences}>
        <Select
          name="interfaceLanguage"
          label={t("site.interfaceLanguage")}
          hint={t("account.languageHint")}
          options={[{ value: "", label: t("account.likeBrowser") }, ...interfaceLanguageOptions()]}
          defaultValue={reader.interfaceLanguage ?? ""}
        />
        <OptionGroup
          type="radio"
          name="theme"
          label={t("account.theme")}
          options={themeOptions}
          chosen={[reader.theme]}
          inline
        />
        <Select
          name="view"
          label={t("account.showPostsAs")}
          options={[planetDefault, ...viewOptions(t)]}
          defaultValue={reader.view ?? ""}
        />
        <Select
          name="timeZone"
          label={t("account.timeZone")}
          options={[planetDefault, ...timeZoneOptions()]}
          defaultValue={reader.timeZone ?? ""}
        />
        <OptionGroup
          type="checkbox"
          name="shortcuts"
          label={t("browser.keys")}
          options={keyOptions}
          chosen={reader.shortcuts ? ["on"] : []}
        />
        <OptionGroup
          type="checkbox"
          name="markPassed"
          label={t("account.marking")}
          options={markOptions}
          chosen={reader.markPassed ? ["on"] : []}
        />
        <OptionGroup
          type="radio"
          name="digest"
          label={t("account.digest")}
          options={digestOptions}
          chosen={[reader.digest]}
          hint={config().SMTP_URL ? t("account.digestHint") : t("account.digestWithoutMail")}
          inline
        />
        <Button look="primary">{t("account.savePreferences")}</Button>
      </Form>

      <Section title={t("account.privateFeed")} lead={t("account.privateFeedLead")}>
        <Form action={setPrivateFeed} className="button-row">
          <Button>{reader.feedTokenHash ? t("account.makeNewFeedAddress") : t("account.makeFeedAddress")}</Button>
          {reader.feedTokenHash && (
            <Button look="danger" name="revoke" value="yes">
              {t("account.revoke")}
            </Button>
          )}
        </Form>
      </Section>
      <Section title={t("account.yourFollows")} lead={t("account.yourFollowsLead")}>
        <a href="/account/follows.opml" className="button">
          {t("account.downloadOpml")}
        </a>
      </Section>
    </>
  );
}
