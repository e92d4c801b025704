import type { ReactNode } from "react";
import { PeopleList } from "@/components/accounts/people-list";
import { SuspensionForm } from "@/components/accounts/suspension-form";
import { AreaTabs } from "@/components/area-tabs";
import { findPeople } from "@/lib/accounts/people";
import { maySuspend } from "@/lib/accounts/roles-and-suspension";
import { listSavedReasons } from "@/lib/moderation/reasons";
import { guarded, signedInActor } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { peopleSearch } from "@/lib/web/request/people-search";
import { titled } from "@/lib/web/request/translator";
import { OutcomeOfDecision } from "../outcome";
import { changeSuspension } from "./actions";

export const generateMetadata = titled("moderation.people");

export default async function PeoplePage({ searchParams }: PageInput): Promise<ReactNode> {
  const query = await readQuery(searchParams);
  const search = peopleSearch(query);
  const page = await guarded((actor) => findPeople(actor, search));
  const moderator = await signedInActor();
  const reasons = await listSavedReasons(moderator);
  return (
    <>
      <AreaTabs area="Moderate" current="/moderate/people" />
      <OutcomeOfDecision query={query} />
      <PeopleList
        path="/moderate/people"
        search={search}
        page={page}
        controls={(person) =>
          maySuspend(moderator, person) && (
            <SuspensionForm person={person} action={changeSuspension} reasons={reasons} />
          )
        }
      />
    </>
  );
}
