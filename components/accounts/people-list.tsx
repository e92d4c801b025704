import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import { Field, Select } from "@/components/forms/fields";
import { Message } from "@/components/message";
import { EmptyState } from "@/components/page";
import { Pager } from "@/components/pager";
import type { PeoplePage, PeopleSearch, Person } from "@/lib/accounts/people";
import { useTranslator } from "@/lib/web/request/translator";

function Summary({ person }: { person: Person }): ReactNode {
  const t = useTranslator();
  return (
    <div className="min-w-0 grow basis-56">
      <p className="flex flex-wrap items-center gap-x-2">
        <bdi className="min-w-0 font-medium">{person.name}</bdi>
        {person.role !== "reader" && <Badge>{t(`account.badge.${person.role}`)}</Badge>}
        {person.suspendedAt && <Badge tone="bad">{t("account.suspendedBadge")}</Badge>}
      </p>
      <p className="quiet">
        {person.email} · {t("account.joined", { when: t.fromNow(person.createdAt) })}
        {person.blogCount > 0 && (
          <>
            {" "}
            · <span className="whitespace-nowrap">{t("site.blogCount", { count: person.blogCount })}</span>
          </>
        )}
      </p>
      {person.suspendedAt && (
        <p className="quiet">
          {t("account.suspendedSince", { when: t.fromNow(person.suspendedAt), reason: person.suspendedReason ?? "" })}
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
  const t = useTranslator();
  const groups = [
    { value: "everyone", label: t("account.everyone") },
    { value: "staff", label: t("account.staff") },
    { value: "suspended", label: t("account.suspendedAccounts") },
  ];
  const first = `${path}?${new URLSearchParams({ q: search.words, show: search.group })}`;
  return (
    <>
      <form action={path} className="grid items-end gap-3 sm:grid-cols-[1fr_auto_auto]">
        <Field name="q" label={t("account.nameOrAddress")} type="search" defaultValue={search.words} />
        <Select name="show" label={t("account.show")} options={groups} defaultValue={search.group} />
        <button type="submit" className="button">
          {t("account.find")}
        </button>
      </form>
      {page.people.length === 0 ? (
        <EmptyState title={t("account.nobodyFound")}>
          <Message id="account.nobodyFoundHint" links={{ all: path }} />
        </EmptyState>
      ) : (
        <>
          <p className="quiet mt-6 mb-2">{t("account.accountCount", { count: page.total })}</p>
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
        labels={[t("account.newestAccounts"), t("account.olderAccounts")]}
      />
    </>
  );
}
