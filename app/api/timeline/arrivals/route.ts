import { readerOf } from "@/lib/reading/preferences";
import { countArrivals } from "@/lib/reading/timeline";
import { currentActor } from "@/lib/server/request/actor";
import { parseId } from "@/lib/server/request/params";

export async function GET(request: Request): Promise<Response> {
  const actor = await currentActor();
  if (!actor) return Response.json({ error: "Sign in first." }, { status: 401 });
  const since = parseId(new URL(request.url).searchParams.get("since") ?? "") ?? 0;
  const count = await countArrivals(await readerOf(actor), since);
  return Response.json({ count }, { headers: { "cache-control": "private, no-store" } });
}
