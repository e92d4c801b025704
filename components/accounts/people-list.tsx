import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import { Field, Select } from "@/components/forms/fields";
import { EmptyState } from "@/components/page";
import { Pager } from "@/components/pager";
import type { PeoplePage, PeopleSearch, Person } from "@/lib/accounts/people";
import { counted } from "@/lib/base/text/count";
import { fromNow } from "@/lib/base/text/dates";

const GROUPS = [
  { value: "everyone", label: "Everyone" },
  { value: "staff", label: "Moderators and admins" },
  { value: "suspended", label: "Suspended accounts" },
];

function Summary({ person }: { person: Person }): ReactNode {
  return (
    <div className="min-w-0 grow basis-56">
      <p className="flex flex-wrap items-center gap-x-2">
        <bdi className="min-w-0 font-medium">{person.name}</bdi>
        {person.role !== "reader" && <Badge>{person.role}</Badge>}
        {person.suspendedAt && <Badge tone="bad">suspended</Badge>}
      </p>
      <p className="quiet">
        {person.email} · joined {fromNow(person.createdAt)}
        {person.blogCount > 0 && (
          <>
            {" "}
            · <span className="whitespace-nowrap">{counted(person.blogCount, "blog")}</span>
          </>
        )}
      </p>
      {person.suspendedAt && (
        <p className="quiet">
          Suspended {fromNow(person.suspendedAt)}: {person.suspendedReason}
        </p>
      )}
    </div>
  );
}

interface Props {
  path: string;
  search: PeopleSearch;
  page: PeoplePage;
  /** What can be done to one person. */
  controls: (person: Person) => ReactNode;
}

export function PeopleList({ path, search, page, controls }: Props): ReactNode {
  const first = `${path}?${new URLSearchParams({ q: search.words, show: search.group })}`;
  return (
    <>
      <form action={path} className="grid items-end gap-3 sm:grid-cols-[1fr_auto_auto]">
        <Field name="q" label="Name or address" type="search" defaultValue={search.words} />
        <Select name="show" label="Show" options={GROUPS} defaultValue={search.group} />
        <button type="submit" className="button">
          Find
        </button>
      </form>
      {page.people.length === 0 ? (
        <EmptyState title="Nobody found">
          Try part of a name or address, or <a href={path}>show everyone</a>.
        </EmptyState>
      ) : (
        <>
          <p className="quiet mt-6 mb-2">{counted(page.total, "account")}, newest first</p>
          <ul className="rows">
            {page.people.map((person) => (
              <li key={person.id} className="flex flex-wrap items-center gap-x-4 gap-y-2">
                <Summary person={person} />
                {controls(person)}
              </li>
            ))}
          </ul>
        </>
      )}
      <Pager
        previous={search.before === null ? null : first}
        next={page.older === null ? null : `${first}&before=${page.older}`}
        labels={["Newest accounts", "Older accounts"]}
      />
    </>
  );
}
