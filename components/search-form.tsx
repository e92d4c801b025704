import type { ReactNode } from "react";
import type { Refusal } from "@/lib/base/refusal";
import { languageOptions } from "@/lib/base/text/languages";
import type { SearchRequest } from "@/lib/search/search";
import { Field, type Option, Select } from "./forms/fields";

interface Props {
  /** The fields as they were typed. */
  request: Partial<Record<keyof SearchRequest, string>>;
  refusal: Refusal | undefined;
  blogs: { slug: string; name: string }[];
  categories: { slug: string; name: string }[];
  languages: string[];
  signedIn: boolean;
  narrowed: boolean;
}

const PLACES = [
  { value: "", label: "The whole planet" },
  { value: "timeline", label: "My timeline" },
  { value: "saved", label: "My saved posts" },
];

function anyOf(label: string, rows: Props["blogs"]): Option[] {
  return [{ value: "", label }, ...rows.map(({ slug, name }) => ({ value: slug, label: name }))];
}

export function SearchForm({ request, refusal, blogs, categories, languages, signedIn, narrowed }: Props): ReactNode {
  const field = (name: keyof SearchRequest): { name: string; defaultValue?: string; problem?: string } => ({
    name,
    defaultValue: request[name],
    problem: refusal && (refusal.field ?? "q") === name ? refusal.message : undefined,
  });
  return (
    <search>
      <form action="/search">
        <Field
          type="search"
          label="Search for"
          hint="Use “quotes” for exact words, moor* for a beginning, and -word to leave one out."
          autoFocus={!request.q}
          beside={
            <button type="submit" className="button button-primary shrink-0">
              Search
            </button>
          }
          {...field("q")}
        />
        {request.order && <input type="hidden" name="order" value={request.order} />}
        <details open={narrowed} className="mt-3">
          <summary className="text-base text-quiet">Narrow it down</summary>
          <div className="mt-3 grid gap-4 sm:grid-cols-2">
            <Select label="Blog" options={anyOf("Any blog", blogs)} {...field("blog")} />
            <Select label="Category" options={anyOf("Any category", categories)} {...field("category")} />
            <Field type="date" label="From" {...field("from")} />
            <Field type="date" label="Until" {...field("to")} />
            {(languages.length > 1 || request.language) && (
              <Select
                label="Language"
                options={[{ value: "", label: "Any language" }, ...languageOptions(languages)]}
                {...field("language")}
              />
            )}
            {signedIn && <Select label="Look in" options={PLACES} {...field("in")} />}
          </div>
        </details>
      </form>
    </search>
  );
}
