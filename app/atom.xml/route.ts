import { serveFeed } from "@/lib/syndication/feeds";

export function GET(request: Request): Promise<Response> {
  return serveFeed(request, "atom.xml", "planet");
}
