import { config } from "@/lib/config";
import { runCronRound } from "@/lib/jobs/outside-cron";
import { hasBearer } from "@/lib/server/bearer";

export async function GET(request: Request): Promise<Response> {
  if (!hasBearer(request.headers, config().CRON_SECRET)) {
    const error = "Set CRON_SECRET on the planet, and send it as: Authorization: Bearer CRON_SECRET";
    return Response.json({ error }, { status: 401, headers: { "www-authenticate": "Bearer" } });
  }
  return Response.json(await runCronRound(), { headers: { "cache-control": "no-store" } });
}

export const POST = GET;
