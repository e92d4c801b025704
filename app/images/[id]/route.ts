import { storable } from "@/lib/base/text/storable";
import { loadImage } from "@/lib/pictures/stored-images";
import type { RouteInput } from "@/lib/web/request/params";

export async function GET(_request: Request, { params }: RouteInput<"id">): Promise<Response> {
  const bytes = await loadImage(storable((await params).id));
  if (!bytes) return new Response("There is no such picture.\n", { status: 404 });
  return new Response(new Uint8Array(bytes), {
    headers: { "content-type": "image/webp", "cache-control": "public, max-age=31536000, immutable" },
  });
}
