import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PeopleList } from "@/components/accounts/people-list";
import { RoleForm } from "@/components/accounts/role-form";
import { AreaTabs } from "@/components/area-tabs";
import { Button } from "@/components/forms/button";
import { OptionGroup } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Outcome } from "@/components/notice";
import { Section } from "@/components/page";
import { findPeople } from "@/lib/accounts/people";
import { requireAdmin } from "@/lib/base/permissions";
import { loadPlanet } from "@/lib/planet/settings";
import { guarded } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { peopleSearch } from "@/lib/web/request/people-search";
import { saveRole, saveSignUpMode } from "./actions";

export const metadata: Metadata = { title: "Roles" };

const OUTCOMES = {
  reader: "That account is now a reader.",
  moderator: "That account is now a moderator.",
  admin: "That account is now an admin.",
};

const MODES = [
  { value: "open", label: "Anyone" },
  { value: "providers", label: "Only through an outside provider" },
  { value: "closed", label: "Nobody" },
];

export default async function RolesPage({ searchParams }: PageInput): Promise<ReactNode> {
  const query = await readQuery(searchParams);
  const search = peopleSearch(query);
  const [page, planet] = await guarded((actor) => {
    requireAdmin(actor);
    return Promise.all([findPeople(actor, search), loadPlanet()]);
  });
  return (
    <>
      <AreaTabs area="Admin" current="/admin/people" />
      <Outcome code={query.notice} messages={OUTCOMES} />
      <Form action={saveSignUpMode}>
        <OptionGroup
          type="radio"
          name="mode"
          label="Who can sign up"
          hint="Existing accounts can always sign in."
          options={MODES}
          chosen={[planet.signUp]}
          inline
        />
        <Button>Save sign-up</Button>
      </Form>
      <Section title="People" lead="Moderators decide on blogs and posts. Admins also change the planet and its roles.">
        <PeopleList
          path="/admin/people"
          search={search}
          page={page}
          controls={(person) => <RoleForm person={person} action={saveRole} />}
        />
      </Section>
    </>
  );
}
