import { membersFoaf } from "@/lib/syndication/foaf";
import { respondWith } from "@/lib/syndication/respond";

export async function GET(request: Request): Promise<Response> {
  return respondWith(request, { body: await membersFoaf(), type: "application/rdf+xml", datedAs: "/foaf.xml" });
}
