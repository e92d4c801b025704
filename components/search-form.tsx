import type { ReactNode } from "react";
import type { Refusal } from "@/lib/base/refusal";
import { languageOptions } from "@/lib/base/text/languages";
import type { SearchRequest } from "@/lib/search/search";
import { useTranslator } from "@/lib/web/request/translator";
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

function anyOf(label: string, rows: Props["blogs"]): Option[] {
  return [{ value: "", label }, ...rows.map(({ slug, name }) => ({ value: slug, label: name }))];
}

export function SearchForm({ request, refusal, blogs, categories, languages, signedIn, narrowed }: Props): ReactNode {
  const t = useTranslator();
  const places = [
    { value: "", label: t("reading.wholePlanet") },
    { value: "timeline", label: t("search.myTimeline") },
    { value: "saved", label: t("search.mySaved") },
  ];
  const field = (name: keyof SearchRequest): { name: string; defaultValue?: string; problem?: string } => ({
    name,
    defaultValue: request[name],
    problem: refusal && (refusal.field ?? "q") === name ? t.say(refusal.wording) : undefined,
  });
  return (
    <search>
      <form action="/search">
        <Field
          type="search"
          label={t("search.for")}
          hint={t("search.syntax")}
          autoFocus={!request.q}
          beside={
            <button type="submit" className="button button-primary shrink-0">
              {t("search.button")}
            </button>
          }
          {...field("q")}
        />
        {request.order && <input type="hidden" name="order" value={request.order} />}
        <details open={narrowed} className="mt-3">
          <summary className="text-base text-quiet">{t("search.narrow")}</summary>
          <div className="mt-3 grid gap-4 sm:grid-cols-2">
            <Select label={t("reading.kind.blog")} options={anyOf(t("search.anyBlog"), blogs)} {...field("blog")} />
            <Select
              label={t("reading.kind.category")}
              options={anyOf(t("search.anyCategory"), categories)}
              {...field("category")}
            />
            <Field type="date" label={t("search.from")} {...field("from")} />
            <Field type="date" label={t("search.until")} {...field("to")} />
            {(languages.length > 1 || request.language) && (
              <Select
                label={t("search.language")}
                options={[{ value: "", label: t("search.anyLanguage") }, ...languageOptions(languages, t)]}
                {...field("language")}
              />
            )}
            {signedIn && <Select label={t("search.lookIn")} options={places} {...field("in")} />}
          </div>
        </details>
      </form>
    </search>
  );
}
