import { config } from "@/lib/base/config";
import { metricsReport } from "@/lib/web/metrics/report";
import { hasBearer } from "@/lib/web/request/bearer";

export async function GET({ headers }: Request): Promise<Response> {
  if (!hasBearer(headers, config().ORRERY_METRICS_TOKEN)) {
    const message = "Set ORRERY_METRICS_TOKEN, and send it as Authorization: Bearer TOKEN.\n";
    return new Response(message, { status: 401, headers: { "www-authenticate": "Bearer" } });
  }
  const report = await metricsReport(Number(headers.get("x-orrery-cache-hits")) || 0);
  return new Response(report, {
    headers: { "content-type": "text/plain; version=0.0.4", "cache-control": "no-store" },
  });
}
