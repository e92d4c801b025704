import { categoryRiver } from "@/lib/reading/rivers";
import type { RouteInput } from "@/lib/server/request/params";
import { membersOpml } from "@/lib/syndication/opml";
import { noSuchFeed, respondWith } from "@/lib/syndication/respond";
import { storable } from "@/lib/text/storable";

export async function GET(request: Request, { params }: RouteInput<"slug">): Promise<Response> {
  const category = await categoryRiver(storable((await params).slug));
  return category ? respondWith(request, { body: await membersOpml(category), type: "application/xml" }) : noSuchFeed();
}
