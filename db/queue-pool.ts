// graphile-worker needs node-postgres. Its connections take the same route as Orrery's own.
import pg from "pg";
import { log } from "@/lib/base/log";
import { type Address, workerName } from "./address";
import { connection } from "./client";

/** node-postgres answers whatever the server asks, so `channel_binding` and `require_auth` are enforced here. */
function strictClient({ channelBinding, signInMethods }: Address): typeof pg.Client {
  return class extends pg.Client {
    constructor(config?: string | pg.ClientConfig) {
      super(config);
      let asked = false;
      const check = (method: string, canBind = false): void => {
        asked = true;
        if (signInMethods.includes(method) && (canBind || channelBinding !== "require")) return;
        this.connection.stream.destroy(new Error(`DATABASE_URL forbids the server’s way of signing in (${method}).`));
      };
      this.connection
        .on("authenticationCleartextPassword", () => check("password"))
        .on("authenticationMD5Password", () => check("md5"))
        .on("authenticationSASL", ({ mechanisms }) => check("scram-sha-256", mechanisms.includes("SCRAM-SHA-256-PLUS")))
        .on("authenticationOk", () => asked || check("none"));
    }
  };
}

/** Lends `work` a small pool on the connected database. */
export async function withQueuePool<Result>(work: (pool: pg.Pool) => Promise<Result>): Promise<Result> {
  const { address, tls, settings } = connection().route;
  const { host, port, database, user, password, options } = address;
  const pool = new pg.Pool({
    Client: strictClient(address),
    max: 3,
    host,
    port,
    database,
    user,
    password,
    options,
    // A copy, because the driver hides the key of the object that it is given.
    ssl: tls && { ...tls },
    sslnegotiation: tls ? address.sslNegotiation : "postgres",
    enableChannelBinding: address.channelBinding !== "disable",
    connectionTimeoutMillis: address.connectSeconds * 1000,
    keepAlive: true,
    application_name: workerName(address),
    onConnect: (client) => client.query("select set_config(key, value, false) from json_each_text($1)", [settings]),
  });
  const note = (err: Error): void => log().warn({ err, part: "queue" }, "A connection was lost");
  pool.on("error", note).on("connect", (client) => client.on("error", note));
  try {
    return await work(pool);
  } finally {
    // A runner that failed may never hand its connection back, so this is not waited for.
    pool.end().catch(note);
  }
}
