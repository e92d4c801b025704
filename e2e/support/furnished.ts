import { join } from "node:path";
import { type BrowserContext, test as base } from "@playwright/test";
import { PAGES_CHANGED_CHANNEL } from "@/lib/planet/page-changes";
import { type BlogServer, startBlogServer } from "@/test/blog-server";
import type { Client } from "./client";
import { CRON_SECRET, furnish } from "./furnish";
import { Planet } from "./planet";
import { writePseudoLanguage } from "./pseudo-language";
import type { Who } from "./routes";

/** A planet with something on every page. It has no worker, so nothing changes but by a request. */
class Furnished {
  private constructor(
    readonly planet: Planet,
    readonly blog: BlogServer,
    readonly people: Record<Who, Client>,
    private readonly tables: string[],
  ) {}

  static async fill(planet: Planet, blog: BlogServer) {
    const people = await furnish(planet, blog);
    const rows = await planet.sql`select tablename from pg_tables where schemaname = 'public' order by 1`;
    const tables = rows.map(({ tablename }) => tablename);
    const copies = tables.map((table) => `create table kept.${table} as table ${table};`);
    await planet.sql.unsafe(`create schema kept; ${copies.join("")}`);
    return new Furnished(planet, blog, people, tables);
  }

  /** Changes with any row but those of rate limits, which count refused attempts too, and of the tables named. */
  async fingerprint(...except: string[]): Promise<string> {
    const stored = this.tables.filter((table) => !["rate_limits", ...except].includes(table));
    const rows = stored.map((table) => `select whole::text as line from ${table} whole`).join(" union all ");
    const [{ md5 }] = await this.planet.sql.unsafe(
      `select md5(string_agg(line, '' order by line)) from (${rows}) lines`,
    );
    return md5;
  }

  /** Puts every row back as it was when the planet was furnished. */
  async restore() {
    // A generated column takes no value.
    const stored = await this.planet.sql`
      select table_name, string_agg(quote_ident(column_name), ', ') as columns from information_schema.columns
      where table_schema = 'kept' and (table_name, column_name) not in (
        select table_name, column_name from information_schema.columns where is_generated = 'ALWAYS')
      group by table_name`;
    const copies = stored.map(
      ({ table_name: table, columns }) =>
        `delete from ${table}; insert into ${table} (${columns}) select ${columns} from kept.${table};`,
    );
    await this.planet.sql.unsafe(`do $$ begin
      set local session_replication_role = replica; ${copies.join("")} notify ${PAGES_CHANGED_CHANNEL}; end $$`);
  }

  async signIn(context: BrowserContext, who: Who) {
    const [name, value] = this.people[who].cookie.split("=");
    await context.clearCookies();
    if (name) await context.addCookies([{ name, value, url: this.planet.origin }]);
  }
}

/** Files that use this `test` share one furnished planet, which is restored after each test. */
export const test = base.extend<{ furnished: Furnished }, { sharedPlanet: Furnished }>({
  sharedPlanet: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const [planet, blog] = await Promise.all([Planet.create({ CRON_SECRET }), startBlogServer()]);
      planet.env.ORRERY_MESSAGES_DIR = writePseudoLanguage(join(planet.folder, "messages"));
      try {
        await use(await Furnished.fill(await planet.start("--no-worker"), blog));
      } finally {
        await Promise.all([planet.dispose(), blog.close()]);
      }
    },
    { scope: "worker", timeout: 120_000 },
  ],
  furnished: async ({ sharedPlanet }, use) => {
    await use(sharedPlanet);
    await sharedPlanet.restore();
  },
  baseURL: ({ sharedPlanet }, use) => use(sharedPlanet.planet.origin),
});
