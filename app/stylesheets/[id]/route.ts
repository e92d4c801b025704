import { storable } from "@/lib/base/text/storable";
import { loadStylesheet } from "@/lib/planet/stylesheet";
import type { RouteInput } from "@/lib/web/request/params";

export async function GET(_request: Request, { params }: RouteInput<"id">): Promise<Response> {
  const css = await loadStylesheet(storable((await params).id));
  if (css === undefined) return new Response("There is no such stylesheet.\n", { status: 404 });
  return new Response(css, {
    headers: { "content-type": "text/css; charset=utf-8", "cache-control": "public, max-age=31536000, immutable" },
  });
}
