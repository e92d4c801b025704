import { nullIfRefused } from "@/lib/base/refusal";
import { storable } from "@/lib/base/text/storable";
import { checkPicture, pictureType } from "@/lib/pictures/inspect";
import { PICTURE_POLICY } from "@/lib/pictures/policy";
import { loadPostPicture } from "@/lib/posts/post-pictures";
import { parseId, type RouteInput } from "@/lib/web/request/params";

export async function GET(_request: Request, { params }: RouteInput<"id" | "name">): Promise<Response> {
  const { id, name } = await params;
  const bytes = await loadPostPicture(parseId(id), storable(name));
  const type = bytes && (await checkPicture(bytes).then(() => pictureType(bytes), nullIfRefused));
  if (!bytes || !type) return new Response("There is no such picture.\n", { status: 404 });
  return new Response(new Uint8Array(bytes), {
    headers: {
      "content-type": type,
      "content-length": String(bytes.length),
      "content-security-policy": PICTURE_POLICY,
      "cache-control": "public, max-age=604800, immutable",
    },
  });
}
