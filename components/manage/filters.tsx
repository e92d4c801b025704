import NextForm from "next/form";
import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import { Button } from "@/components/forms/button";
import { Field, Select } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import { managePath } from "@/lib/base/paths";
import type { Refusal } from "@/lib/base/refusal";
import { describeFilter } from "@/lib/blogs/post-filters";
import type { FilterPreview } from "@/lib/membership/edit-filters";
import type { FormAction } from "@/lib/web/form-state";
import type { Managing } from "./managing";

const EFFECTS = [
  { value: "require", label: "Let in only posts" },
  { value: "exclude", label: "Leave out posts" },
];
const FIELDS = [
  { value: "tag", label: "with the tag" },
  { value: "word", label: "with the word" },
  { value: "author", label: "by the author" },
];

interface Props extends Managing {
  remove: FormAction;
  typed: { effect?: string; field?: string; value?: string };
  result?: FilterPreview;
  refusal?: Refusal;
}

function Trial({
  blog,
  action,
  reasons,
  preview: { filter, posts },
}: Managing & { preview: FilterPreview }): ReactNode {
  return (
    <Form action={action} hidden={{ id: blog.id, ...filter }} className="card mt-5 space-y-4">
      <p className="text-base font-medium">
        With this filter, {posts.filter((post) => !post.filteredBy).length} of the latest {posts.length} posts get in.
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
      <Button look="primary">Use this filter</Button>
    </Form>
  );
}

export function Filters({ remove, typed, result, refusal, ...managing }: Props): ReactNode {
  const { blog, reasons } = managing;
  return (
    <Section
      id="filters"
      title="Filters"
      lead="Choose which posts reach the planet, old ones included. With several “let in” rules, one match is enough. “Leave out” always wins."
    >
      {blog.filters.length > 0 && (
        <Form action={remove} hidden={{ id: blog.id }} className="mb-6 space-y-4">
          {reasons && <ReasonField reasons={reasons} label="Reason for removing a filter" />}
          <ul className="rows">
            {blog.filters.map((filter) => (
              <li key={describeFilter(filter)} className="flex items-center justify-between gap-4">
                <span className="min-w-0">{describeFilter(filter)}</span>
                <Button small name="filter" value={`${filter.effect}:${filter.field}:${filter.value}`}>
                  Remove
                </Button>
              </li>
            ))}
          </ul>
        </Form>
      )}
      <NextForm action={`${managePath(blog)}#filters`} prefetch={false} className="space-y-4">
        <div className="grid gap-3 sm:grid-cols-3">
          <Select name="effect" label="Rule" options={EFFECTS} defaultValue={typed.effect} />
          <Select name="field" label="Going by" options={FIELDS} defaultValue={typed.field} />
          <Field
            name="value"
            label="Tag, word or author"
            defaultValue={typed.value}
            problem={refusal?.message}
            required
          />
        </div>
        <button type="submit" className="button">
          Preview filter
        </button>
      </NextForm>
      {result && <Trial {...managing} preview={result} />}
    </Section>
  );
}
