import { config } from "@/lib/base/config";
import { hasBearer } from "@/lib/web/request/bearer";
import { runCronRound } from "@/lib/worker/outside-cron";

export async function GET(request: Request): Promise<Response> {
  if (!hasBearer(request.headers, config().CRON_SECRET)) {
    const error = "Set CRON_SECRET on the planet, and send it as: Authorization: Bearer CRON_SECRET";
    return Response.json({ error }, { status: 401, headers: { "www-authenticate": "Bearer" } });
  }
  return Response.json(await runCronRound(), { headers: { "cache-control": "no-store" } });
}

export const POST = GET;
