import type { RouteInput } from "@/lib/server/request/params";
import { serveFeed } from "@/lib/syndication/feeds";

export async function GET(request: Request, { params }: RouteInput<"file">): Promise<Response> {
  return serveFeed(request, (await params).file, "timeline", new URL(request.url).searchParams.get("token") ?? "");
}
