import { serveFeed } from "@/lib/syndication/feeds";
import type { RouteInput } from "@/lib/web/request/params";

export async function GET(request: Request, { params }: RouteInput<"file">): Promise<Response> {
  return serveFeed(request, (await params).file, "timeline", new URL(request.url).searchParams.get("token") ?? "");
}
