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
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { saveRole, saveSignUpMode } from "./actions";

export const generateMetadata = titled("admin.roles");

export default async function RolesPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const outcomes = {
    reader: t("admin.nowReader"),
    moderator: t("admin.nowModerator"),
    admin: t("admin.nowAdmin"),
  };
  const modes = [
    { value: "open", label: t("admin.signUpOpen") },
    { value: "providers", label: t("admin.signUpProviders") },
    { value: "closed", label: t("admin.signUpClosed") },
  ];
  const query = await readQuery(searchParams);
  const search = peopleSearch(query);
  const [page, planet] = await guarded((actor) => {
    requireAdmin(actor);
    return Promise.all([findPeople(actor, search), loadPlanet()]);
  });
  return (
    <>
      <AreaTabs area="Admin" current="/admin/people" />
      <Outcome code={query.notice} messages={outcomes} />
      <Form action={saveSignUpMode}>
        <OptionGroup
          type="radio"
          name="mode"
          label={t("admin.whoCanSignUp")}
          hint={t("admin.signUpHint")}
          options={modes}
          chosen={[planet.signUp]}
          inline
        />
        <Button>{t("admin.saveSignUp")}</Button>
      </Form>
      <Section title={t("admin.people")} lead={t("admin.peopleLead")}>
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
