// Finds the way to a server: with TLS or without, directly or through a pooler, and with which session settings.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import postgres, { type Options, type Sql } from "postgres";
import { log } from "@/lib/base/log";
import { Refusal } from "@/lib/base/refusal";
import { type Address, parseAddress, type Tls } from "./address";

type Settings = Record<string, string>;

/** Every pooler passes these on. */
const ALWAYS_SENT: Settings = { DateStyle: "ISO, MDY", TimeZone: "UTC", standard_conforming_strings: "on" };
/** With other values, Orrery would read or store the wrong thing. */
const NEEDED: Settings = {
  search_path: "public",
  IntervalStyle: "postgres",
  bytea_output: "hex",
  default_transaction_isolation: "read committed",
};
/** A migration, a backup and a wait for a lock take as long as they take, and a listening connection is always idle. */
const NO_TIMEOUTS: Settings = {
  statement_timeout: "0",
  lock_timeout: "0",
  idle_in_transaction_session_timeout: "0",
  idle_session_timeout: "0",
  transaction_timeout: "0",
};
const NOTIFICATION_MS = 3000;

export interface Route {
  address: Address;
  tls: Tls;
  /** What each connection sets as it starts. */
  settings: Settings;
}

/** The route to a server that needs no trying out. */
export function directRoute(url: string): Route {
  const address = parseAddress(url);
  return { address, tls: address.tlsChoices[0], settings: ALWAYS_SENT };
}

export function clientOptions({ address, tls, settings }: Route): Options<Record<string, never>> {
  const { host, port, database, user, password, options } = address;
  return {
    // In a list, so that the colons of an IPv6 address are not taken for a port's.
    host: [host],
    port,
    database,
    user,
    password,
    ssl: tls,
    sslnegotiation: tls ? address.sslNegotiation : "postgres",
    channel_binding: address.channelBinding,
    require_auth: address.signInMethods.join(),
    // Left unset, the driver would read PGTARGETSESSIONATTRS itself, and it does not know "any".
    target_session_attrs: process.env.PGTARGETSESSIONATTRS ? "primary" : undefined,
    connect_timeout: address.connectSeconds,
    // The default grows to 20 seconds, which would keep the site down after the database is back.
    backoff: () => 0.25,
    onnotice: () => {},
    connection: { application_name: address.applicationName, ...(options && { options }), ...settings },
  };
}

async function withSession<Result>(route: Route, work: (sql: Sql) => Promise<Result>): Promise<Result> {
  const sql = postgres({ ...clientOptions(route), max: 1, prepare: false, fetch_types: false });
  return work(sql).finally(() => sql.end({ timeout: 0 }));
}

/** The settings that the server knows, as a session has them. Only the first schema of the search path matters. */
async function readSettings(sql: Sql): Promise<Settings> {
  const rows = await sql`
    select name, case name when 'search_path' then coalesce(current_schema(), '') else setting end as value
    from pg_settings where name ~* 'timeout$|style$|^(search_path|bytea_output|default_transaction_isolation|transaction_read_only)$'`.simple();
  return Object.fromEntries(rows.map(({ name, value }) => [name, value]));
}

async function firstThatConnects(route: Route): Promise<{ tls: Tls; defaults: Settings }> {
  const errors: NodeJS.ErrnoException[] = [];
  for (const tls of route.address.tlsChoices) {
    try {
      return { tls, defaults: await withSession({ ...route, tls }, readSettings) };
    } catch (error) {
      errors.push(error as NodeJS.ErrnoException);
      if (errors.at(-1)?.code === "CONNECT_TIMEOUT") break;
    }
  }
  const telling = errors.filter(({ code }) => errors.length === 1 || code !== "SSL_NOT_SUPPORTED");
  const causes = [...new Set(telling.map(({ message, code }) => message || code))].join("; ");
  throw new Refusal(`The database cannot be reached (${causes}): check DATABASE_URL and that it is running.`);
}

/** A pooler that hands a connection on after each transaction loses what `LISTEN` asked for. */
async function hearsNotifications(route: Route): Promise<boolean> {
  const channel = `orrery_${randomUUID().replaceAll("-", "")}`;
  let onnotify = (): void => {};
  const heard = new Promise<boolean>((resolve) => {
    onnotify = () => resolve(true);
  });
  return withSession(route, async (sql) => {
    // The driver listens on a connection of its own.
    await sql.listen(channel, onnotify);
    await sql.unsafe(`notify ${channel}`);
    return Promise.race([heard, sleep(NOTIFICATION_MS, false, { ref: false })]);
  });
}

function wantedSettings({ options = "" }: Address, defaults: Settings): Settings {
  const isChosen = (name: string): boolean => options.toLowerCase().includes(`${name.toLowerCase()}=`);
  for (const [name, value] of Object.entries(NEEDED)) {
    if (isChosen(name) && defaults[name] !== value) {
      throw new Refusal(`DATABASE_URL sets ${name} in its options, and Orrery needs it to be ${value}. Remove it.`);
    }
  }
  const timeouts = Object.entries(NO_TIMEOUTS).filter(([name]) => name in defaults && !isChosen(name));
  return { ...NEEDED, ...Object.fromEntries(timeouts) };
}

/** A pooler may refuse or ignore the settings. Then the role's own defaults must do. */
function checkSettings({ user }: Address, wanted: Settings, found: Settings): void {
  const wrong = Object.keys(wanted).filter((name) => found[name] !== wanted[name]);
  if (wrong.length === 0) return;
  const statements = wrong.map((name) => `ALTER ROLE "${user}" SET ${name} = '${wanted[name]}';`).join(" ");
  const message = `The pooler does not let Orrery set ${wrong.join(" or ")}. Run this, and restart the pooler: ${statements}`;
  if (wrong.some((name) => name in NEEDED)) throw new Refusal(message);
  log().warn(message);
}

/** Tries the server out, and throws a `Refusal` if Orrery cannot work through this address. */
export async function findRoute(url: string): Promise<Route> {
  const direct = directRoute(url);
  const { tls, defaults } = await firstThatConnects(direct);
  if (defaults.transaction_read_only === "on") {
    throw new Refusal(
      "The database is read-only: a standby, or default_transaction_read_only is on. Orrery must write.",
    );
  }
  const plain = { ...direct, tls };
  const wanted = wantedSettings(plain.address, defaults);
  const full = { ...plain, settings: { ...plain.settings, ...wanted } };
  const [hears, found] = await Promise.all([
    hearsNotifications(plain),
    // PgBouncer answers a setting that it does not know with a protocol violation.
    withSession(full, readSettings).catch((error) => (error.code === "08P01" ? null : Promise.reject(error))),
  ]);
  if (!hears) {
    throw new Refusal(
      "DATABASE_URL leads to a pooler in transaction mode, which loses the notifications that keep pages fresh and wake the worker. Use the database’s direct address, or a pooler in session mode.",
    );
  }
  checkSettings(plain.address, wanted, found ?? defaults);
  return found ? full : plain;
}
