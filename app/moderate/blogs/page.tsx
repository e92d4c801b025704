import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { FindForm } from "@/components/forms/find-form";
import { Form } from "@/components/forms/form";
import { HealthRow } from "@/components/moderation/health-row";
import { ReasonField } from "@/components/moderation/reason-field";
import { TickAll } from "@/components/moderation/tick";
import { EmptyState } from "@/components/page";
import { NumberedPager } from "@/components/pager";
import { loadHealth } from "@/lib/moderation/blog-health";
import { listSavedReasons } from "@/lib/moderation/reasons";
import { withQuery } from "@/lib/paths";
import { currentPath, guarded } from "@/lib/server/request/guard";
import { type PageInput, pageNumber, readQuery } from "@/lib/server/request/params";
import { changeTicked } from "./actions";

export const metadata: Metadata = { title: "Blog health" };

const PATH = "/moderate/blogs";

export default async function HealthPage({ searchParams }: PageInput): Promise<ReactNode> {
  const query = await readQuery(searchParams);
  const asked = { group: query.show ?? "", text: query.q ?? "", page: pageNumber(query) };
  const [{ group, counts, rows, more }, reasons] = await guarded((actor) =>
    Promise.all([loadHealth(actor, asked), listSavedReasons(actor)]),
  );
  return (
    <>
      <AreaTabs area="Moderate" current={PATH} />
      <FindForm
        action={PATH}
        type="search"
        name="q"
        label="Find a blog"
        defaultValue={query.q}
        hidden={{ show: query.show }}
        button="Find"
      />
      <nav aria-label="Health" className="mb-5 flex flex-wrap items-center gap-2">
        {Object.entries(counts).map(([name, count]) => (
          <a
            key={name}
            href={withQuery(PATH, { show: name })}
            aria-current={name === group || undefined}
            className={`button button-small capitalize ${name === group ? "button-primary" : ""}`}
          >
            {name} {count}
          </a>
        ))}
      </nav>
      {rows.length === 0 && <EmptyState title="No blog here">Choose another group, or search for less.</EmptyState>}
      <ul className="rows empty:hidden">
        {rows.map((row) => (
          <HealthRow key={row.blog.id} {...row} formId="bulk" />
        ))}
      </ul>
      <NumberedPager path={await currentPath()} page={asked.page} more={more} />
      <Form action={changeTicked} id="bulk" className="mt-6 space-y-3 rounded-xl bg-panel p-4 sm:p-5">
        <TickAll formId="bulk" />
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
      </Form>
      <a href={`${PATH}/new`} className="button mt-6">
        Add a blog
      </a>
    </>
  );
}
