import type { RouteInput } from "@/lib/server/request/params";
import { serveFeed } from "@/lib/syndication/feeds";

export async function GET(request: Request, { params }: RouteInput<"slug" | "file">): Promise<Response> {
  const { slug, file } = await params;
  return serveFeed(request, file, "tags", slug);
}
