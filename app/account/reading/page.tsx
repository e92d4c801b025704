import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { OptionGroup, Select } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import { VIEW_OPTIONS } from "@/components/river/view-options";
import { config } from "@/lib/base/config";
import { timeZoneOptions } from "@/lib/base/text/dates";
import { readerOf } from "@/lib/readers/preferences";
import { guarded } from "@/lib/web/request/guard";
import { setPreferences, setPrivateFeed } from "./actions";

export const metadata: Metadata = { title: "Reading" };

const PLANET_DEFAULT = { value: "", label: "The planet’s default" };
const THEME_OPTIONS = [
  { value: "system", label: "Like my device" },
  { value: "light", label: "Light" },
  { value: "dark", label: "Dark" },
];
const DIGEST_OPTIONS = [
  { value: "off", label: "Never" },
  { value: "daily", label: "Daily" },
  { value: "weekly", label: "Weekly" },
];
const KEY_OPTIONS = [
  { value: "on", label: "Use keyboard shortcuts", hint: "Press ? on any page of posts to see them." },
];

const MARK_OPTIONS = [
  { value: "on", label: "Mark posts read as I move past them", hint: "By scrolling, or with the j key." },
];

export default async function ReadingPage(): Promise<ReactNode> {
  const reader = await guarded(readerOf);
  return (
    <>
      <AreaTabs area="Account" current="/account/reading" />
      <Form action={setPreferences}>
        <OptionGroup type="radio" name="theme" label="Theme" options={THEME_OPTIONS} chosen={[reader.theme]} inline />
        <Select
          name="view"
          label="Show posts as"
          options={[PLANET_DEFAULT, ...VIEW_OPTIONS]}
          defaultValue={reader.view ?? ""}
        />
        <Select
          name="timeZone"
          label="Time zone"
          options={[PLANET_DEFAULT, ...timeZoneOptions()]}
          defaultValue={reader.timeZone ?? ""}
        />
        <OptionGroup
          type="checkbox"
          name="shortcuts"
          label="Keys"
          options={KEY_OPTIONS}
          chosen={reader.shortcuts ? ["on"] : []}
        />
        <OptionGroup
          type="checkbox"
          name="markPassed"
          label="Marking"
          options={MARK_OPTIONS}
          chosen={reader.markPassed ? ["on"] : []}
        />
        <OptionGroup
          type="radio"
          name="digest"
          label="Digest"
          options={DIGEST_OPTIONS}
          chosen={[reader.digest]}
          hint={
            config().SMTP_URL
              ? "A mail with your timeline’s new unread posts. None is sent when there are none."
              : "This planet sends no mail yet, so none will arrive."
          }
          inline
        />
        <Button look="primary">Save preferences</Button>
      </Form>

      <Section
        title="Private feed"
        lead="Your timeline as Atom or JSON Feed. Anyone who has the address can read it, and a new address ends the old one."
      >
        <Form action={setPrivateFeed} className="button-row">
          <Button>{reader.feedTokenHash ? "Make a new address" : "Make an address"}</Button>
          {reader.feedTokenHash && (
            <Button look="danger" name="revoke" value="yes">
              Revoke
            </Button>
          )}
        </Form>
      </Section>
      <Section title="Your follows" lead="The blogs that you follow, for any feed reader.">
        <a href="/account/follows.opml" className="button">
          Download OPML
        </a>
      </Section>
    </>
  );
}
