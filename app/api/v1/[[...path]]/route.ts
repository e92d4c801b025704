import { serveRestApi } from "@/lib/api/rest/serve";
import { clientAddress } from "@/lib/web/request/client-address";

export function GET(request: Request): Promise<Response> {
  return serveRestApi(request, clientAddress(request.headers));
}

export const POST = GET;
export const PUT = GET;
export const PATCH = GET;
export const DELETE = GET;
