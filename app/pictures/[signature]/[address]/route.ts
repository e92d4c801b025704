import { servePicture } from "@/lib/pictures/serve";
import type { RouteInput } from "@/lib/web/request/params";

export async function GET(request: Request, { params }: RouteInput<"signature" | "address">): Promise<Response> {
  const { signature, address } = await params;
  return servePicture(signature, address, new URL(request.url).searchParams.get("w"));
}
