import { membersOpml } from "@/lib/syndication/members";
import { respondWith } from "@/lib/syndication/respond";

export async function GET(request: Request): Promise<Response> {
  return respondWith(request, { body: await membersOpml(), type: "application/xml", datedAs: "/opml.xml" });
}
