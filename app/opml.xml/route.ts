import { membersOpml } from "@/lib/syndication/opml";
import { respondWith } from "@/lib/syndication/respond";

export async function GET(request: Request): Promise<Response> {
  return respondWith(request, { body: await membersOpml(), type: "application/xml", datedAs: "/opml.xml" });
}
