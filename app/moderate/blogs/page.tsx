import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { Select } from "@/components/forms/fields";
import { FindForm } from "@/components/forms/find-form";
import { BulkForm } from "@/components/moderation/bulk-form";
import { HealthGroups } from "@/components/moderation/health-groups";
import { HealthRow } from "@/components/moderation/health-row";
import { ReasonField } from "@/components/moderation/reason-field";
import { EmptyState } from "@/components/page";
import { NumberedPager } from "@/components/pager";
import { withQuery } from "@/lib/base/paths";
import { allCategories } from "@/lib/blogs/categories";
import { healthGroupField, loadHealth } from "@/lib/moderation/blog-health";
import { listSavedReasons } from "@/lib/moderation/reasons";
import { currentPath, guarded } from "@/lib/web/request/guard";
import { type PageInput, pageNumber, readQuery } from "@/lib/web/request/params";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { OutcomeOfDecision } from "../outcome";
import { changeTicked } from "./actions";

export const generateMetadata = titled("moderation.blogHealth");

const PATH = "/moderate/blogs";

export default async function HealthPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const query = await readQuery(searchParams);
  const asked = { group: healthGroupField.parse(query.show), text: query.q ?? "", page: pageNumber(query) };
  const [{ group, counts, rows, more }, reasons] = await guarded((actor) =>
    Promise.all([loadHealth(actor, asked), listSavedReasons(actor)]),
  );
  const categories = (await allCategories()).map(({ id, name }) => ({ value: id, label: name }));
  const list = (
    <>
      <ul className="rows">
        {rows.map((row) => (
          <HealthRow key={row.blog.id} {...row} />
        ))}
      </ul>
      <NumberedPager
        path={withQuery(await currentPath(), { done: null, late: null, typed: null })}
        page={asked.page}
        more={more}
      />
    </>
  );
  return (
    <>
      <AreaTabs area="Moderate" current={PATH} />
      <OutcomeOfDecision query={query} />
      <p className="mb-5 flex items-center justify-between gap-4">
        <span className="quiet">{t("moderation.openToEdit")}</span>
        <a href={`${PATH}/new`} className="button button-small shrink-0">
          {t("moderation.addABlog")}
        </a>
      </p>
      <FindForm
        action={PATH}
        type="search"
        name="q"
        label={t("moderation.findBlog")}
        placeholder={t("moderation.nameOrAddress")}
        defaultValue={query.q}
        hidden={{ show: query.show }}
        button={t("moderation.find")}
      />
      <HealthGroups path={PATH} group={group} counts={counts} />
      {rows.length === 0 ? (
        <EmptyState title={t("moderation.noBlogHere")}>
          {counts.all === 0 ? t("moderation.addOrWait") : t("moderation.chooseAnotherGroup")}
        </EmptyState>
      ) : (
        <BulkForm action={changeTicked} title={t("moderation.changeSeveral")} items={list}>
          <ReasonField reasons={reasons} hint={t("moderation.ownersAreTold")} />
          <div className="button-row">
            <Button name="change" value="pause">
              {t("moderation.pauseTicked")}
            </Button>
            <Button name="change" value="retire">
              {t("moderation.retireTicked")}
            </Button>
            <Button name="change" value="resume">
              {t("moderation.resumeTicked")}
            </Button>
          </div>
          {categories.length > 0 && (
            <div className="flex flex-wrap items-end gap-3 border-t border-line pt-3">
              <div className="flex-1 basis-48">
                <Select name="category" label={t("moderation.category")} options={categories} />
              </div>
              <Button name="change" value="give">
                {t("moderation.giveToTicked")}
              </Button>
              <Button name="change" value="take">
                {t("moderation.takeFromTicked")}
              </Button>
            </div>
          )}
        </BulkForm>
      )}
    </>
  );
}
