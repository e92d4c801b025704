// Reads DATABASE_URL as libpq does. Both drivers are given the result, and neither sees the text.
import { readFileSync } from "node:fs";
import { userInfo } from "node:os";
import type { ConnectionOptions } from "node:tls";
import { Refusal } from "@/lib/base/refusal";

/** The parameters that are honoured, each with the environment variable that stands in for it. */
const PARAMETERS = {
  host: "PGHOST",
  port: "PGPORT",
  dbname: "PGDATABASE",
  user: "PGUSER",
  password: "PGPASSWORD",
  sslmode: "PGSSLMODE",
  sslrootcert: "PGSSLROOTCERT",
  sslcert: "PGSSLCERT",
  sslkey: "PGSSLKEY",
  sslpassword: "",
  sslnegotiation: "PGSSLNEGOTIATION",
  channel_binding: "PGCHANNELBINDING",
  require_auth: "PGREQUIREAUTH",
  target_session_attrs: "PGTARGETSESSIONATTRS",
  connect_timeout: "PGCONNECT_TIMEOUT",
  application_name: "PGAPPNAME",
  options: "PGOPTIONS",
};
type Parameters = Partial<Record<keyof typeof PARAMETERS, string>>;

const SSL_MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"] as const;
const SIGN_IN_METHODS = ["password", "md5", "gss", "sspi", "scram-sha-256", "none"];
// These ask for what happens anyway. Neither driver speaks GSSAPI.
const ALREADY_SO = /^(gssencmode=(disable|prefer)|client_encoding=utf-?8|keepalives=1|sslsni=1|sslcompression=0)$/i;
// A password may hold a bare @ or ?, as people often leave it.
const URI = /^postgres(?:ql)?:\/\/(?:([^:/?]*)(?::([^/]*))?@)?([^/?]*)(?:\/([^?]*))?(?:\?(.*))?$/;

export type Tls = ConnectionOptions | false;

export interface Address {
  /** A name, an IP address, or the folder of a socket. */
  host: string;
  port: number;
  database: string;
  user: string;
  /** Without one, both drivers look in ~/.pgpass. */
  password?: string;
  /** The ways to connect, in the order in which they are tried. */
  tlsChoices: [Tls, ...Tls[]];
  sslNegotiation: "postgres" | "direct";
  channelBinding: "disable" | "prefer" | "require";
  /** The ways in which the server may ask for the password, by libpq's names. */
  signInMethods: string[];
  connectSeconds: number;
  applicationName: string;
  options?: string;
}

function refuse(problem: string): never {
  throw new Refusal(`DATABASE_URL ${problem}`);
}

function unescaped(text: string | undefined): string | undefined {
  try {
    return text && decodeURIComponent(text.replace(/%(?![\da-f]{2})/gi, "%25"));
  } catch {
    return refuse("has an escape that is not UTF-8. Write a percent sign as %25.");
  }
}

function readParameters(url: string, environment: Record<string, string | undefined>): Parameters {
  const [, user, password, server = "", dbname, query = ""] = URI.exec(url) ?? refuse("must start with postgres://.");
  // What follows a bare / in a password would be taken for another part, and quoted in messages.
  if (user === undefined && server.includes(":") && /^[^&]*@[^&]*\//.test(url.slice(url.indexOf(server)))) {
    refuse("seems to have a / in its password. Write it as %2F.");
  }
  const [, bracketed, plain, port] =
    /^(?:\[([^\]]+)\]|([^:]*))(?::(\d*))?$/.exec(server.includes(",") ? "," : server) ??
    refuse("has a host or port that cannot be read. Put an IPv6 address in [], and write a password’s / as %2F.");
  const written = Object.entries({ user, password, host: bracketed ?? plain, port, dbname });
  for (const pair of query.split("&").filter(Boolean)) {
    const [name = "", value] = pair.split(/=(.*)/);
    if (name === "ssl" && value === "true") written.push(["sslmode", "verify-full"]);
    else if (ALREADY_SO.test(pair)) continue;
    else if (Object.hasOwn(PARAMETERS, name) && value !== undefined) written.push([name, value]);
    else if (value === undefined) refuse("has a parameter with no value. Write each as name=value.");
    else refuse(`has the parameter ${name}, which Orrery does not support. Remove it.`);
  }
  const inherited = Object.entries(PARAMETERS).map(([name, variable]) => [name, environment[variable]]);
  const given = written.map(([name, value]) => [name, unescaped(value)]);
  return Object.fromEntries([...inherited, ...given].filter(([, value]) => value));
}

function oneOf<const Value extends string>(name: string, value: string, allowed: readonly Value[]): Value {
  return allowed.find((each) => each === value) ?? refuse(`has ${name}=${value}. Use one of ${allowed.join(", ")}.`);
}

function wholeNumber(name: string, value: string): number {
  return /^\d+$/.test(value) && Number(value) < 2 ** 16 ? Number(value) : refuse(`has a ${name} that is not valid.`);
}

function readPem(name: string, path: string | undefined): Buffer | undefined {
  try {
    return path ? readFileSync(path) : undefined;
  } catch (error) {
    return refuse(`has ${name}=${path}, which cannot be read (${(error as NodeJS.ErrnoException).code}).`);
  }
}

function tlsChoices(host: string, { sslmode, sslrootcert, sslcert, sslkey, sslpassword }: Parameters): [Tls, ...Tls[]] {
  const trustsSystem = sslrootcert === "system";
  const isLoopback = /^(localhost|127\.[\d.]+|::1)$/.test(host);
  const usual = trustsSystem ? "verify-full" : sslrootcert || sslcert ? "require" : isLoopback ? "allow" : "prefer";
  const mode = oneOf("sslmode", sslmode ?? usual, SSL_MODES);
  if (mode === "disable" || host.startsWith("/")) return [false];
  if (trustsSystem && mode !== "verify-full") refuse("has sslrootcert=system, which needs sslmode=verify-full.");
  if (mode === "verify-ca" && !sslrootcert) refuse("has sslmode=verify-ca, which needs sslrootcert.");
  const tls: ConnectionOptions = {
    ca: trustsSystem ? undefined : readPem("sslrootcert", sslrootcert),
    cert: readPem("sslcert", sslcert),
    key: readPem("sslkey", sslkey),
    passphrase: sslpassword,
    // Without this, node-postgres checks the certificate of an IP address against "localhost".
    host,
    // As in libpq, a root certificate is checked in every mode, and the host's name only in verify-full.
    rejectUnauthorized: mode === "verify-full" || sslrootcert !== undefined,
    ...(mode !== "verify-full" && { checkServerIdentity: () => undefined }),
  };
  return mode === "allow" ? [false, tls] : mode === "prefer" ? [tls, false] : [tls];
}

function signInMethods(list: string | undefined): string[] {
  if (!list) return SIGN_IN_METHODS;
  const negated = list.startsWith("!");
  const spellings = SIGN_IN_METHODS.map((method) => (negated ? `!${method}` : method));
  const named = list.split(",").map((method) => oneOf("require_auth", method, spellings).replace("!", ""));
  return SIGN_IN_METHODS.filter((method) => named.includes(method) !== negated);
}

/** Throws a `Refusal` that names whatever cannot be honoured, and never quotes the password. */
export function parseAddress(url: string, environment: Record<string, string | undefined> = process.env): Address {
  const given = readParameters(url, environment);
  const { host = "localhost", user = userInfo().username } = given;
  if (host.includes(",")) refuse("names several hosts, which Orrery does not support. Name one.");
  if (host.startsWith("@")) refuse("names an abstract socket, which Orrery does not support. Name a socket’s folder.");
  // The one host must take writes, so these all mean the same.
  oneOf("target_session_attrs", given.target_session_attrs ?? "any", ["any", "read-write", "primary"]);
  return {
    host,
    port: wholeNumber("port", given.port ?? "5432"),
    database: given.dbname ?? user,
    user,
    password: given.password,
    tlsChoices: tlsChoices(host, given),
    sslNegotiation: oneOf("sslnegotiation", given.sslnegotiation ?? "postgres", ["postgres", "direct"]),
    channelBinding: oneOf("channel_binding", given.channel_binding ?? "prefer", ["disable", "prefer", "require"]),
    signInMethods: signInMethods(given.require_auth),
    connectSeconds: wholeNumber("connect_timeout", given.connect_timeout ?? "5"),
    applicationName: given.application_name ?? "orrery",
    options: given.options,
  };
}

/** The name under which the server lists a worker's connections. It keeps 63 characters of one. */
export function workerName({ applicationName }: Address): string {
  return `${applicationName.slice(0, 50)} worker`;
}
