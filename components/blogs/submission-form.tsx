import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Field, type Option, OptionGroup, TextArea } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import type { Category } from "@/db/schema";
import { describeFilter, spellFilter } from "@/lib/blogs/post-filters";
import type { NewFeed } from "@/lib/membership/check-feed";
import type { ProofTokens } from "@/lib/membership/ownership-proof";
import type { PastSubmission } from "@/lib/membership/submission-history";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";
import { CategoryCheckboxes } from "./category-checkboxes";
import { ProofHelp } from "./proof-help";

interface Props {
  action: FormAction;
  check: NewFeed;
  /** The submission that is being mended. */
  earlier: PastSubmission | undefined;
  categories: Category[];
  tokens: ProofTokens;
}

function FilterChoice({ check: { filters, mismatch, preview }, earlier }: Pick<Props, "check" | "earlier">): ReactNode {
  const t = useTranslator();
  const askedFor =
    mismatch?.part && !mismatch.better && filters[0]?.field === mismatch.part.field ? filters.slice(0, 1) : [];
  const chosen = earlier?.filters.length ? earlier.filters : askedFor;
  const options = new Map<string, Option>();
  for (const filter of [...chosen, ...filters]) {
    const hint =
      "matches" in filter
        ? t("submit.filterMatches", { matches: Number(filter.matches), total: preview.entryCount })
        : undefined;
    options.set(spellFilter(filter), { value: spellFilter(filter), label: t.say(describeFilter(filter)), hint });
  }
  if (options.size === 0) return null;
  return (
    <OptionGroup
      type="checkbox"
      name="filters"
      label={t("submit.onlySome")}
      hint={t("submit.onlySomeHint")}
      options={[...options.values()]}
      chosen={chosen.map(spellFilter)}
    />
  );
}

export function SubmissionForm({ action, check, earlier, categories, tokens }: Props): ReactNode {
  const t = useTranslator();
  const hidden = { feedUrl: check.feedUrl, ...(earlier && { mendsId: earlier.id }) };
  return (
    <Form action={action} hidden={hidden} className="mt-6 space-y-5">
      <Field
        name="name"
        label={t("manage.name")}
        defaultValue={earlier?.name ?? check.preview.title ?? ""}
        required
        hint={t("submit.nameHint")}
      />
      <CategoryCheckboxes categories={categories} chosen={earlier?.categoryIds} />
      <FilterChoice check={check} earlier={earlier} />
      <TextArea name="note" label={t("submit.note")} defaultValue={earlier?.note} hint={t("submit.noteHint")} />
      <details>
        <summary className="text-base text-quiet">{t("submit.proveOptional")}</summary>
        <div className="mt-3">
          <ProofHelp tokens={tokens} />
        </div>
      </details>
      <Button look="primary">{t("submit.submitForReview")}</Button>
    </Form>
  );
}
