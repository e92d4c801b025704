import { storable } from "@/lib/base/text/storable";
import { categoryRiver } from "@/lib/rivers/rivers";
import { membersOpml } from "@/lib/syndication/opml";
import { noSuchFeed, respondWith } from "@/lib/syndication/respond";
import type { RouteInput } from "@/lib/web/request/params";

export async function GET(request: Request, { params }: RouteInput<"slug">): Promise<Response> {
  const category = await categoryRiver(storable((await params).slug));
  return category ? respondWith(request, { body: await membersOpml(category), type: "application/xml" }) : noSuchFeed();
}
