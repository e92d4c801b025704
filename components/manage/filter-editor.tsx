import NextForm from "next/form";
import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import { Button } from "@/components/forms/button";
import { Field, Select } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { ReasonField, type SavedReasons } from "@/components/moderation/reason-field";
import type { PostFilter } from "@/db/schema";
import type { Refusal } from "@/lib/base/refusal";
import { describeFilter, spellFilter } from "@/lib/blogs/post-filters";
import type { FilterPreview } from "@/lib/membership/edit-filters";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";

const EFFECTS = [
  { value: "require", label: "Let in only posts" },
  { value: "exclude", label: "Leave out posts" },
];
const FIELDS = [
  { value: "tag", label: "with the tag" },
  { value: "word", label: "with the word" },
  { value: "author", label: "by the author" },
  { value: "pattern", label: "that match the pattern" },
  { value: "markup", label: "whose HTML matches" },
];

const WORDING = {
  filter: {
    preview: "Preview filter",
    use: "Use this filter",
    outcome: (admitted: number, total: number): string =>
      `With this filter, ${admitted} of the latest ${total} posts get in.`,
  },
  rule: {
    preview: "Preview rule",
    use: "Use this rule",
    outcome: (admitted: number, total: number): string =>
      `With this rule, ${admitted} of the latest ${total} posts get in.`,
  },
};

export interface FilterTrial {
  typed: { effect?: string; field?: string; value?: string };
  result?: FilterPreview;
  refusal?: Refusal;
}

interface Props extends FilterTrial {
  /** A blog has filters, and the planet or a category has rules. */
  noun: "filter" | "rule";
  filters: PostFilter[];
  /** Says whose they are, in each form. */
  owner: Record<string, number>;
  /** The page that shows the preview. */
  path: string;
  add: FormAction;
  remove: FormAction;
  reasons?: SavedReasons;
}

function Preview({ noun, owner, add, reasons, result }: Props): ReactNode {
  if (!result) return null;
  const { filter, posts } = result;
  return (
    <Form action={add} hidden={{ ...owner, ...filter }} className="card mt-5 space-y-4">
      <p className="text-base font-medium">
        {WORDING[noun].outcome(posts.filter((post) => !post.filteredBy).length, posts.length)}
      </p>
      <ul className="space-y-1.5 text-base">
        {posts.map(({ id, headline, filteredBy }) => (
          <li key={id} className="flex items-baseline justify-between gap-3">
            <span className={filteredBy ? "min-w-0 text-quiet" : "min-w-0"}>{headline}</span>
            <Badge tone={filteredBy ? "plain" : "good"}>{filteredBy ? "Left out" : "Let in"}</Badge>
          </li>
        ))}
      </ul>
      {reasons && <ReasonField reasons={reasons} label="Reason for the filter" enterSubmits />}
      <Button look="primary">{WORDING[noun].use}</Button>
    </Form>
  );
}

export function FilterEditor(props: Props): ReactNode {
  const t = useTranslator();
  const { noun, filters, owner, path, remove, reasons, typed, refusal } = props;
  return (
    <>
      {filters.length > 0 && (
        <Form action={remove} hidden={owner} className="mb-6 space-y-4">
          {reasons && <ReasonField reasons={reasons} label="Reason for removing a filter" />}
          <ul className="rows">
            {filters.map((filter) => (
              <li key={t.say(describeFilter(filter))} className="flex items-center justify-between gap-4">
                <span className="min-w-0 wrap-anywhere">{t.say(describeFilter(filter))}</span>
                <Button small name="filter" value={spellFilter(filter)}>
                  Remove
                </Button>
              </li>
            ))}
          </ul>
        </Form>
      )}
      <NextForm action={path} prefetch={false} className="space-y-4">
        {owner.category && <input type="hidden" name="category" value={owner.category} />}
        <div className="grid gap-3 sm:grid-cols-2">
          <Select name="effect" label="Rule" options={EFFECTS} defaultValue={typed.effect} />
          <Select name="field" label="Going by" options={FIELDS} defaultValue={typed.field} />
        </div>
        <Field
          name="value"
          label="Tag, word or author, or a pattern"
          hint="A pattern is a regular expression, such as Clojure|\(defn. Start it with (?i) to ignore letter case."
          defaultValue={typed.value}
          problem={refusal?.message}
          required
        />
        <button type="submit" className="button">
          {WORDING[noun].preview}
        </button>
      </NextForm>
      <Preview {...props} />
    </>
  );
}
