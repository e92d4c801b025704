import { ICON_SIZES, planetIcon } from "@/lib/pictures/planet-icon";
import type { RouteInput } from "@/lib/web/request/params";

export async function GET(_request: Request, { params }: RouteInput<"file">): Promise<Response> {
  const { file } = await params;
  const size = ICON_SIZES.find((each) => file === `${each}.png`);
  if (!size) return new Response("There is no icon of that size.\n", { status: 404 });
  return new Response(new Uint8Array(await planetIcon(size)), {
    headers: { "content-type": "image/png", "cache-control": "public, max-age=3600" },
  });
}
