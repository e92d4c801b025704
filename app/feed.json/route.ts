import { serveFeed } from "@/lib/syndication/feeds";

export function GET(request: Request): Promise<Response> {
  return serveFeed(request, "feed.json", "planet");
}
