import { type SQL, sql } from "drizzle-orm";
import { Counter, Gauge, Registry } from "prom-client";
import { db } from "@/db/client";
import { requestSeconds } from "./requests";

/** Read from the database, so that every machine reports the whole planet. Each row has a `value` and the label. */
const GAUGES: { name: string; help: string; label?: string; query: SQL }[] = [
  {
    name: "orrery_fetches_last_hour",
    help: "Fetches in the last hour, by outcome.",
    label: "outcome",
    query: sql`select outcome, count(*) as value from fetches where at > now() - interval '1 hour' group by 1`,
  },
  {
    name: "orrery_blogs",
    help: "Member blogs, by state.",
    label: "state",
    query: sql`select state, count(*) as value from blogs group by 1`,
  },
  {
    name: "orrery_blogs_failing",
    help: "Active blogs whose last fetch failed.",
    query: sql`select count(*) as value from blogs where state = 'active' and failures > 0`,
  },
  {
    name: "orrery_refresh_lag_seconds",
    help: "How long the most overdue blog has been due.",
    query: sql`
      select greatest(0, extract(epoch from now() - min(greatest(next_check_at, retry_after)))) as value
      from blogs where state = 'active'`,
  },
  {
    name: "orrery_queue_lag_seconds",
    help: "How long the oldest job has waited for a worker.",
    query: sql`
      select greatest(0, extract(epoch from now() - min(run_at))) as value
      from graphile_worker.jobs where locked_at is null and attempts < max_attempts`,
  },
];

/** The planet's metrics in Prometheus's text format. */
export async function metricsReport(cacheHits: number): Promise<string> {
  const registry = new Registry();
  const registers = [registry];
  for (const { name, help, label, query } of GAUGES) {
    const gauge = new Gauge({ name, help, labelNames: label ? [label] : [], registers });
    for (const row of await db().execute(query))
      gauge.set(label ? { [label]: String(row[label]) } : {}, Number(row.value));
  }
  new Counter({ name: "orrery_page_cache_hits_total", help: "Pages sent from the cache.", registers }).inc(cacheHits);
  new Gauge({ name: "process_resident_memory_bytes", help: "The site’s memory.", registers }).set(
    process.memoryUsage.rss(),
  );
  registry.registerMetric(requestSeconds());
  return registry.metrics();
}
