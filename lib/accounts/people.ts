import { and, desc, eq, ilike, isNotNull, lt, ne, or, type SQL } from "drizzle-orm";
import { db } from "@/db/client";
import { blogs, users } from "@/db/schema";
import { type Actor, type Role, requireModerator } from "@/lib/base/permissions";

const PAGE_SIZE = 25;

const GROUPS = {
  everyone: undefined,
  staff: ne(users.role, "reader"),
  suspended: isNotNull(users.suspendedAt),
};

export interface Person {
  id: number;
  name: string;
  email: string;
  role: Role;
  createdAt: Date;
  suspendedAt: Date | null;
  suspendedReason: string | null;
  blogCount: number;
}

export interface PeopleSearch {
  /** Parts of a name or address. */
  words: string;
  group: keyof typeof GROUPS;
  before: number | null;
}

export interface PeoplePage {
  people: Person[];
  total: number;
  /** The `before` of the next page, if there is one. */
  older: number | null;
}

function matching({ words, group }: PeopleSearch): SQL | undefined {
  const patterns = words
    .trim()
    .split(/\s+/, 10)
    .map((word) => `%${word.replace(/[\\%_]/g, "\\$&")}%`);
  return and(...patterns.map((pattern) => or(ilike(users.name, pattern), ilike(users.email, pattern))), GROUPS[group]);
}

/** Newest accounts first. */
export async function findPeople(actor: Actor | null, search: PeopleSearch): Promise<PeoplePage> {
  requireModerator(actor);
  const { id, name, email, role, createdAt, suspendedAt, suspendedReason } = users;
  const blogCount = db().$count(blogs, eq(blogs.ownerId, users.id));
  const rows = await db()
    .select({ id, name, email, role, createdAt, suspendedAt, suspendedReason, blogCount })
    .from(users)
    .where(and(matching(search), search.before === null ? undefined : lt(users.id, search.before)))
    .orderBy(desc(users.id))
    .limit(PAGE_SIZE + 1);
  const people = rows.slice(0, PAGE_SIZE);
  return {
    people,
    total: await db().$count(users, matching(search)),
    older: rows.length > PAGE_SIZE ? (people.at(-1)?.id ?? null) : null,
  };
}
