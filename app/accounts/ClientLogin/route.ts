import { serveClientLogin } from "@/lib/api/reader/serve";
import { clientAddress } from "@/lib/web/request/client-address";

export function POST(request: Request): Promise<Response> {
  return serveClientLogin(request, clientAddress(request.headers));
}
