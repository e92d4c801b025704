import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { FilterEditor } from "@/components/manage/filter-editor";
import { Notice } from "@/components/notice";
import { Section } from "@/components/page";
import { categoriesToEdit } from "@/lib/admin/edit-categories";
import { previewRule, rulesToEdit } from "@/lib/admin/edit-rules";
import { parseInput } from "@/lib/base/fields";
import { managePath } from "@/lib/base/paths";
import { counted } from "@/lib/base/text/count";
import { type FilterPreview, filterSchema } from "@/lib/membership/edit-filters";
import { guarded, resultOrRefusal, signedInActor } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { add, remove } from "./actions";

export const metadata: Metadata = { title: "Rules" };

export default async function RulesPage({ searchParams }: PageInput): Promise<ReactNode> {
  const [query, categories] = await Promise.all([readQuery(searchParams), guarded(categoriesToEdit)]);
  const actor = await signedInActor();
  const category = categories.find(({ id }) => String(id) === query.category)?.id ?? null;
  const { name, rules, exempt, waiting } = await rulesToEdit(actor, category);
  const preview = async (): Promise<FilterPreview> => previewRule(actor, category, parseInput(filterSchema, query));
  const trial = query.value === undefined ? {} : await resultOrRefusal(preview());

  const others = categories.filter(({ id }) => id !== category);
  return (
    <>
      <AreaTabs area="Admin" current="/admin/rules" />
      {waiting > 0 && (
        <Notice tone="good">
          The rules are saved, and are being applied to the old posts of {counted(waiting, "blog")}.
        </Notice>
      )}
      <Section
        title={category ? `The rules of the category ${name}` : "The planet’s rules"}
        lead={
          category
            ? "A post that they leave out stays on the planet, but not in this category. With several “let in” rules, one match is enough. “Leave out” always wins."
            : "A post that they leave out stays off the planet, whatever its blog’s own filters say. With several “let in” rules, one match is enough. “Leave out” always wins."
        }
      >
        <FilterEditor
          {...{ ...trial, add, remove }}
          noun="rule"
          filters={rules}
          owner={category ? { category } : {}}
          path="/admin/rules"
          typed={query}
        />
      </Section>
      <Section title="Exempt blogs" lead="A moderator can exempt a blog under Filters, on the blog’s own page.">
        <ul className="rows empty:hidden">
          {exempt.map((blog) => (
            <li key={blog.slug}>
              <a href={`${managePath(blog)}#filters`}>{blog.name}</a>
            </li>
          ))}
        </ul>
      </Section>
      {categories.length > 0 && (
        <Section title={category ? "Other rules" : "Categories’ rules"}>
          <ul className="rows">
            {category && (
              <li>
                <a href="/admin/rules">The planet’s rules</a>
              </li>
            )}
            {others.map((other) => (
              <li key={other.id} className="flex items-baseline justify-between gap-4">
                <a href={`/admin/rules?category=${other.id}`}>{other.name}</a>
                <span className="quiet shrink-0">{counted(other.rules.length, "rule")}</span>
              </li>
            ))}
          </ul>
        </Section>
      )}
    </>
  );
}
