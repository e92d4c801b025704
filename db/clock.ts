import { type Column, type SQL, sql } from "drizzle-orm";
import { type Database, db, only } from "./client";

// Every time that is stored or compared comes from PostgreSQL's clock, so that machines whose own clocks differ agree.

export const NOW = sql`now()`;

/** So many milliseconds from now, or before now if negative. */
export function nowPlus(milliseconds: number): SQL {
  return sql`(now() + make_interval(secs => ${milliseconds / 1000}))`;
}

export async function currentTime(tx: Database = db()): Promise<Date> {
  const rows = await tx.execute<{ ms: string }>(sql`select floor(extract(epoch from clock_timestamp()) * 1000) as ms`);
  return new Date(Number(only(rows).ms));
}

/** True when a moment has come. One beyond the longest wait counts too, since a clock that ran ahead set it. */
export function hasCome(moment: Column, longestWaitMs: number): SQL {
  return sql`(${moment} <= now() or ${moment} > ${nowPlus(longestWaitMs * 1.1)})`;
}
