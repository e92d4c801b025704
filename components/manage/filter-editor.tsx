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

const EFFECTS = ["require", "exclude"] as const;
const FIELDS = ["tag", "word", "author", "pattern", "markup"] as const;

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
  const t = useTranslator();
  if (!result) return null;
  const { filter, posts } = result;
  return (
    <Form action={add} hidden={{ ...owner, ...filter }} className="card mt-5 space-y-4">
      <p className="text-base font-medium">
        {t(`manage.trialOutcome.${noun}`, {
          admitted: posts.filter((post) => !post.filteredBy).length,
          total: posts.length,
        })}
      </p>
      <ul className="space-y-1.5 text-base">
        {posts.map(({ id, headline, filteredBy }) => (
          <li key={id} className="flex items-baseline justify-between gap-3">
            <span className={filteredBy ? "min-w-0 text-quiet" : "min-w-0"}>{t.say(headline)}</span>
            <Badge tone={filteredBy ? "plain" : "good"}>
              {filteredBy ? t("manage.leftOut") : t("manage.admitted")}
            </Badge>
          </li>
        ))}
      </ul>
      {reasons && <ReasonField reasons={reasons} label={t("manage.reasonForFilter")} enterSubmits />}
      <Button look="primary">{t(`manage.use.${noun}`)}</Button>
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
          {reasons && <ReasonField reasons={reasons} label={t("manage.reasonForRemovingFilter")} />}
          <ul className="rows">
            {filters.map((filter) => (
              <li key={spellFilter(filter)} className="flex items-center justify-between gap-4">
                <span className="min-w-0 wrap-anywhere">{t.say(describeFilter(filter))}</span>
                <Button small name="filter" value={spellFilter(filter)}>
                  {t("manage.remove")}
                </Button>
              </li>
            ))}
          </ul>
        </Form>
      )}
      <NextForm action={path} prefetch={false} className="space-y-4">
        {owner.category && <input type="hidden" name="category" value={owner.category} />}
        <div className="grid gap-3 sm:grid-cols-2">
          <Select
            name="effect"
            label={t("manage.rule")}
            options={EFFECTS.map((value) => ({ value, label: t(`manage.filterEffect.${value}`) }))}
            defaultValue={typed.effect}
          />
          <Select
            name="field"
            label={t("manage.goingBy")}
            options={FIELDS.map((value) => ({ value, label: t(`manage.filterField.${value}`) }))}
            defaultValue={typed.field}
          />
        </div>
        <Field
          name="value"
          label={t("manage.filterValue")}
          hint={t("manage.patternHint")}
          defaultValue={typed.value}
          problem={refusal && t.say(refusal.wording)}
          required
        />
        <button type="submit" className="button">
          {t(`manage.preview.${noun}`)}
        </button>
      </NextForm>
      <Preview {...props} />
    </>
  );
}
