import { redirect } from "next/navigation";
import type { PeopleSearch } from "@/lib/accounts/people";
import { currentPath } from "./guard";
import { parseId, type Query } from "./params";

export function peopleSearch({ q = "", show = "", before }: Query): PeopleSearch {
  return { words: q, group: show === "staff" || show === "suspended" ? show : "everyone", before: parseId(before) };
}

/** Shows the same search again with an outcome above it, since the person may no longer be among its results. */
export async function backToSearch(path: string, notice: string): Promise<never> {
  const query = new URLSearchParams((await currentPath()).split("?")[1]);
  query.set("notice", notice);
  redirect(`${path}?${query}`);
}
