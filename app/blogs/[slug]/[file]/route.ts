import { serveFeed } from "@/lib/syndication/feeds";
import type { RouteInput } from "@/lib/web/request/params";

export async function GET(request: Request, { params }: RouteInput<"slug" | "file">): Promise<Response> {
  const { slug, file } = await params;
  return serveFeed(request, file, "blogs", slug);
}
