import { health } from "@/lib/web/database-watch";

export async function GET(): Promise<Response> {
  const report = await health();
  return Response.json(report, { status: report.ok ? 200 : 503, headers: { "cache-control": "no-store" } });
}
