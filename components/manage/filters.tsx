import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import { Button } from "@/components/forms/button";
import { Disclosure } from "@/components/forms/disclosure";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import { managePath } from "@/lib/base/paths";
import { describeFilter, spellFilter } from "@/lib/blogs/post-filters";
import type { RulesOverBlog } from "@/lib/membership/edit-filters";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";
import { FilterEditor, type FilterTrial } from "./filter-editor";
import type { Managing } from "./managing";

interface Props extends Managing, FilterTrial {
  remove: FormAction;
  shared: RulesOverBlog[];
  /** Given for a moderator. */
  exempt?: FormAction;
}

function SharedRules({ blog, reasons, exempt: action, over }: Props & { over: RulesOverBlog }): ReactNode {
  const t = useTranslator();
  const { categoryId, name, rules, exempt } = over;
  const hidden = { id: blog.id, exempt: exempt ? "" : "on", ...(categoryId !== null && { categoryId }) };
  return (
    <div className="card mb-6 space-y-2 text-base">
      <h3 className="flex flex-wrap items-baseline justify-between gap-x-3 font-medium">
        {categoryId === null ? t("manage.planetsRules") : t("manage.categorysRules", { name })}
        {exempt && <Badge tone="plain">{t("manage.isExempt")}</Badge>}
      </h3>
      <ul className="wrap-anywhere">
        {rules.map((rule) => (
          <li key={spellFilter(rule)}>{t.say(describeFilter(rule))}</li>
        ))}
      </ul>
      {action && (
        <Form action={action} hidden={hidden} key={String(exempt)}>
          <Disclosure summary={exempt ? t("manage.endExemption") : t("manage.makeException")}>
            {reasons && <ReasonField reasons={reasons} label={t("manage.reasonForException")} enterSubmits />}
            <Button>{exempt ? t("manage.applyRules") : t("manage.exempt")}</Button>
          </Disclosure>
        </Form>
      )}
    </div>
  );
}

export function Filters(props: Props): ReactNode {
  const t = useTranslator();
  const { blog, action, shared } = props;
  return (
    <Section id="filters" title={t("manage.filters")} lead={t("manage.filtersLead")}>
      {shared.map((over) => (
        <SharedRules key={over.categoryId} {...props} over={over} />
      ))}
      <FilterEditor
        {...props}
        noun="filter"
        filters={blog.filters}
        owner={{ id: blog.id }}
        path={`${managePath(blog)}#filters`}
        add={action}
      />
    </Section>
  );
}
