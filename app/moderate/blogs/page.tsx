import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { FindForm } from "@/components/forms/find-form";
import { BulkForm } from "@/components/moderation/bulk-form";
import { HealthGroups } from "@/components/moderation/health-groups";
import { HealthRow } from "@/components/moderation/health-row";
import { ReasonField } from "@/components/moderation/reason-field";
import { Outcome } from "@/components/notice";
import { EmptyState } from "@/components/page";
import { NumberedPager } from "@/components/pager";
import { withQuery } from "@/lib/base/paths";
import { healthGroupField, loadHealth } from "@/lib/moderation/blog-health";
import { listSavedReasons } from "@/lib/moderation/reasons";
import { currentPath, guarded } from "@/lib/web/request/guard";
import { type PageInput, pageNumber, readQuery } from "@/lib/web/request/params";
import { changeTicked } from "./actions";

export const metadata: Metadata = { title: "Blog health" };

const PATH = "/moderate/blogs";
const OUTCOMES = {
  pause: "The ticked blogs are paused.",
  retire: "The ticked blogs are retired.",
  resume: "The ticked blogs are resumed.",
};
const PARTLY = { some: "Some of the ticked blogs were in no state for that. Any others are changed." };

export default async function HealthPage({ searchParams }: PageInput): Promise<ReactNode> {
  const query = await readQuery(searchParams);
  const asked = { group: healthGroupField.parse(query.show), text: query.q ?? "", page: pageNumber(query) };
  const [{ group, counts, rows, more }, reasons] = await guarded((actor) =>
    Promise.all([loadHealth(actor, asked), listSavedReasons(actor)]),
  );
  const list = (
    <>
      <ul className="rows">
        {rows.map((row) => (
          <HealthRow key={row.blog.id} {...row} />
        ))}
      </ul>
      <NumberedPager path={withQuery(await currentPath(), { notice: null })} page={asked.page} more={more} />
    </>
  );
  return (
    <>
      <AreaTabs area="Moderate" current={PATH} />
      <Outcome code={query.notice} messages={OUTCOMES} />
      <Outcome code={query.notice} messages={PARTLY} tone="warn" />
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
        </BulkForm>
      )}
    </>
  );
}
