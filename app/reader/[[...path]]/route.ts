import { serveReaderApi } from "@/lib/api/reader/serve";
import { clientAddress } from "@/lib/web/request/client-address";

export function GET(request: Request): Promise<Response> {
  return serveReaderApi(request, clientAddress(request.headers));
}

export const POST = GET;
