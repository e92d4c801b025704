import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { FilterEditor } from "@/components/manage/filter-editor";
import { Notice } from "@/components/notice";
import { Section } from "@/components/page";
import { categoriesToEdit } from "@/lib/admin/edit-categories";
import { previewRule, rulesToEdit } from "@/lib/admin/edit-rules";
import { parseInput } from "@/lib/base/fields";
import { managePath } from "@/lib/base/paths";
import { type FilterPreview, filterSchema } from "@/lib/membership/edit-filters";
import { guarded, resultOrRefusal, signedInActor } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { add, remove } from "./actions";

export const generateMetadata = titled("admin.rules");

export default async function RulesPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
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
      {waiting > 0 && <Notice tone="good">{t("admin.rulesBeingApplied", { count: waiting })}</Notice>}
      <Section
        title={category ? t("admin.rulesOfCategory", { name }) : t("admin.planetsRules")}
        lead={category ? t("admin.categoryRulesLead") : t("admin.planetRulesLead")}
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
      <Section title={t("admin.exemptBlogs")} lead={t("admin.exemptBlogsLead")}>
        <ul className="rows empty:hidden">
          {exempt.map((blog) => (
            <li key={blog.slug}>
              <a href={`${managePath(blog)}#filters`}>{blog.name}</a>
            </li>
          ))}
        </ul>
      </Section>
      {categories.length > 0 && (
        <Section title={category ? t("admin.otherRules") : t("admin.categoriesRules")}>
          <ul className="rows">
            {category && (
              <li>
                <a href="/admin/rules">{t("admin.planetsRules")}</a>
              </li>
            )}
            {others.map((other) => (
              <li key={other.id} className="flex items-baseline justify-between gap-4">
                <a href={`/admin/rules?category=${other.id}`}>{other.name}</a>
                <span className="quiet shrink-0">{t("admin.ruleCount", { count: other.rules.length })}</span>
              </li>
            ))}
          </ul>
        </Section>
      )}
    </>
  );
}
