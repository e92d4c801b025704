import type { Metadata } from "next";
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
import { OutcomeOfDecision } from "../outcome";
import { changeTicked } from "./actions";

export const metadata: Metadata = { title: "Blog health" };

const PATH = "/moderate/blogs";

export default async function HealthPage({ searchParams }: PageInput): Promise<ReactNode> {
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
        <span className="quiet">Open a blog to edit or suspend it.</span>
        <a href={`${PATH}/new`} className="button button-small shrink-0">
          Add a blog
        </a>
      </p>
      <FindForm
        action={PATH}
        type="search"
        name="q"
        label="Find a blog"
        placeholder="Name or address"
        defaultValue={query.q}
        hidden={{ show: query.show }}
        button="Find"
      />
      <HealthGroups path={PATH} group={group} counts={counts} />
      {rows.length === 0 ? (
        <EmptyState title="No blog here">
          {counts.all === 0 ? "Add one, or wait for a submission." : "Choose another group, or search for less."}
        </EmptyState>
      ) : (
        <BulkForm action={changeTicked} title="Change several at once" items={list}>
          <ReasonField reasons={reasons} hint="Owners are told, and the public log shows it." />
          <div className="button-row">
            <Button name="change" value="pause">
              Pause ticked
            </Button>
            <Button name="change" value="retire">
              Retire ticked
            </Button>
            <Button name="change" value="resume">
              Resume ticked
            </Button>
          </div>
          {categories.length > 0 && (
            <div className="flex flex-wrap items-end gap-3 border-t border-line pt-3">
              <div className="flex-1 basis-48">
                <Select name="category" label="Category" options={categories} />
              </div>
              <Button name="change" value="give">
                Give to ticked
              </Button>
              <Button name="change" value="take">
                Take from ticked
              </Button>
            </div>
          )}
        </BulkForm>
      )}
    </>
  );
}
