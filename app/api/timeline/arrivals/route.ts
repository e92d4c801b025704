import { readerOf } from "@/lib/readers/preferences";
import { countArrivals } from "@/lib/readers/timeline";
import { currentActor } from "@/lib/web/request/actor";
import { parseId } from "@/lib/web/request/params";

export async function GET(request: Request): Promise<Response> {
  const actor = await currentActor();
  if (!actor) return Response.json({ error: "Sign in first." }, { status: 401 });
  const since = parseId(new URL(request.url).searchParams.get("since") ?? "") ?? 0;
  const count = await countArrivals(await readerOf(actor), since);
  return Response.json({ count }, { headers: { "cache-control": "private, no-store" } });
}
