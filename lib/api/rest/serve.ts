import { unescape as percentDecode } from "node:querystring";
import { holderOfToken, requireWritable, type TokenHolder } from "@/lib/accounts/access-tokens";
import { Forbidden, isModerator, SignInNeeded } from "@/lib/base/permissions";
import { respondWith } from "@/lib/syndication/respond";
import { HttpRefusal } from "../refusals";
import { API_ROOT, type Endpoint, fieldOf } from "./endpoint";
import { ENDPOINTS } from "./endpoints";
import { readInput } from "./input";
import { problemResponse } from "./problems";

/** The fields in a path, or null if it is not the endpoint's. */
function match({ path }: Endpoint, pathname: string): Record<string, string> | null {
  const [wanted, given] = [(API_ROOT + path).split("/"), pathname.split("/").map((part) => percentDecode(part))];
  if (wanted.length !== given.length) return null;
  const fields: Record<string, string> = {};
  for (const [index, part] of wanted.entries()) {
    const [field, value] = [fieldOf(part), given[index]];
    if (field && value) fields[field] = value;
    else if (part !== value) return null;
  }
  return fields;
}

function route(method: string, pathname: string): { endpoint: Endpoint; inPath: Record<string, string> } {
  const here = Object.values(ENDPOINTS).flatMap((endpoint) => {
    const inPath = match(endpoint, pathname);
    return inPath ? { endpoint, inPath } : [];
  });
  const found = here.find(({ endpoint }) => endpoint.method === (method === "HEAD" ? "GET" : method));
  if (found) return found;
  if (here.length === 0) throw new HttpRefusal(404, `There is no such address. ${API_ROOT}/openapi.json lists them.`);
  const allow = here.map(({ endpoint }) => endpoint.method).join(", ");
  throw new HttpRefusal(405, `This address takes only ${allow}.`, { allow });
}

/** Other schemes are passed over, since a proxy in front of the planet may ask for a password of its own. */
async function holderOf({ headers }: Request, client: string): Promise<TokenHolder | null> {
  const [, token] = /^Bearer\s+(.+)$/i.exec(headers.get("authorization") ?? "") ?? [];
  return token ? holderOfToken(token, client) : null;
}

/** The functions of lib check permission too. This tells a program what its token lacks, before its input is read. */
function admit({ who, method }: Endpoint, holder: TokenHolder | null): void {
  if (who === "anyone") return;
  if (!holder) throw new SignInNeeded();
  if (who === "moderator" && !isModerator(holder.actor))
    throw new Forbidden("This needs a moderator’s token that was made with a moderator’s powers.");
  if (method !== "GET") requireWritable(holder);
}

async function answer(request: Request, client: string): Promise<Response> {
  const url = new URL(request.url);
  const { endpoint, inPath } = route(request.method, url.pathname);
  const holder = await holderOf(request, client);
  admit(endpoint, holder);
  const input = await readInput(request, endpoint, inPath);
  const result = await endpoint.run(input, { actor: holder?.actor ?? null, client, url });
  if (!endpoint.answer) return new Response(null, { status: 204 });
  const shown = endpoint.answer.parse(result);
  if (endpoint.method !== "GET") return Response.json(shown, { status: endpoint.status });
  return respondWith(request, { body: JSON.stringify(shown), type: "application/json", personal: holder !== null });
}

/** `client` is the network address, against which wrong tokens and searches count. */
export function serveRestApi(request: Request, client: string): Promise<Response> {
  return answer(request, client).catch(problemResponse);
}
