import { readerOf } from "@/lib/readers/preferences";
import { marksSchema, storeMarks } from "@/lib/readers/read-and-saved";
import { timelineOf } from "@/lib/readers/timeline";
import { countUnread } from "@/lib/readers/unread-counts";
import { currentActor } from "@/lib/web/request/actor";

/** Stores a page's marks and answers with the new counts. It is a route because only a plain fetch outlives its tab. */
export async function POST(request: Request): Promise<Response> {
  const actor = await currentActor();
  if (!actor) return Response.json({ error: "Sign in first." }, { status: 401 });
  const input = marksSchema.safeParse(await request.json().catch(() => null)).data;
  if (!input) return Response.json({ error: 'Send {"marks": ["read:12"]}, with at most 500 marks.' }, { status: 400 });
  await storeMarks(actor, input.marks);
  const counts = await countUnread(await timelineOf(await readerOf(actor)));
  return Response.json(counts, { headers: { "cache-control": "private, no-store" } });
}
