import { serveFeed } from "@/lib/syndication/feeds";
import type { RouteInput } from "@/lib/web/request/params";

export async function GET(request: Request, { params }: RouteInput<"code" | "file">): Promise<Response> {
  const { code, file } = await params;
  return serveFeed(request, file, "languages", code);
}
