// The Google Reader API, as NetNewsWire, Read You, Capy, RSS Guard and newsboat speak it.

import { unescape as percentDecode } from "node:querystring";
import { holderOfToken, requireWritable } from "@/lib/accounts/access-tokens";
import { SignInNeeded } from "@/lib/base/permissions";
import { storable } from "@/lib/base/text/storable";
import { readerOf } from "@/lib/readers/preferences";
import { timelineOf } from "@/lib/readers/timeline";
import { respondWith } from "@/lib/syndication/respond";
import { failureOf, HttpRefusal, notFound } from "../refusals";
import { readBody } from "../request-body";
import { type Call, paramsOf } from "./call";
import { editSubscription, importSubscriptions, quickAdd } from "./edit-subscriptions";
import { itemContents, streamAtom, streamContents } from "./items";
import { editTags, markStreamRead } from "./marks";
import { countUnreadItems, listItemIds } from "./streams";
import { listSubscriptions, listTags } from "./subscriptions";

/** Gives a whole response, a value to send as JSON, or nothing for "OK". */
type Endpoint = (call: Call) => unknown;

function plainText(text: string, status = 200, headers: Record<string, string> = {}): Response {
  return new Response(text, {
    status,
    headers: { "content-type": "text/plain; charset=utf-8", "cache-control": "no-store", ...headers },
  });
}

function userInfo({ actor }: Call): object {
  return { userId: String(actor.id), userName: actor.name, userProfileId: String(actor.id), userEmail: actor.email };
}

/** Folders are the planet's categories, which no reader renames or deletes. */
function leaveFolder(): void {}

const READS = new Map<string, Endpoint>([
  // Apps send this back as `T`, and some send nothing else, so it is the token itself.
  ["api/0/token", ({ token }) => plainText(token)],
  ["api/0/user-info", userInfo],
  ["api/0/tag/list", listTags],
  ["api/0/subscription/list", listSubscriptions],
  ["api/0/unread-count", countUnreadItems],
  ["api/0/stream/items/ids", listItemIds],
  ["api/0/stream/items/contents", itemContents],
  ["api/0/stream/contents", streamContents],
  ["atom", streamAtom],
]);

const WRITES = new Map<string, Endpoint>([
  ["api/0/edit-tag", editTags],
  ["api/0/mark-all-as-read", markStreamRead],
  ["api/0/subscription/quickadd", quickAdd],
  ["api/0/subscription/edit", editSubscription],
  ["api/0/subscription/import", importSubscriptions],
  ["api/0/rename-tag", leaveFolder],
  ["api/0/disable-tag", leaveFolder],
]);

function refuse(error: unknown): Response {
  const { status, message, headers } = failureOf(error);
  // Capy signs in again on the first of these, and NetNewsWire on the status.
  const badToken = { "x-reader-google-bad-token": "true", "www-authenticate": "GoogleLogin" };
  return plainText(`${message}\n`, status, status === 401 ? { ...headers, ...badToken } : headers);
}

async function answer(request: Request, client: string): Promise<Response> {
  const body = await readBody(request);
  const params = await paramsOf(request, body);
  const inHeader = /^(?:GoogleLogin\s+auth=|Bearer\s+)"?([^\s"]+)/i.exec(request.headers.get("authorization") ?? "");
  const token = inHeader?.[1] ?? (request.method === "POST" ? params.get("T") : null);
  if (!token) throw new SignInNeeded();
  const holder = await holderOfToken(token, client);

  const path = storable(percentDecode(new URL(request.url).pathname)).replace(/^\/reader\//, "");
  const [, name = path, stream] = /^(atom|api\/0\/stream\/contents)\/(.*)$/s.exec(path) ?? [];
  if (stream) params.set("s", stream);
  const endpoint = READS.get(name) ?? WRITES.get(name) ?? notFound("part of the Google Reader API here");
  if (WRITES.has(name)) {
    if (request.method !== "POST") throw new HttpRefusal(405, "Send this as a POST.", { allow: "POST" });
    requireWritable(holder);
  }

  const { actor } = holder;
  const result = await endpoint({ body, params, token, actor, timeline: await timelineOf(await readerOf(actor)) });
  if (result instanceof Response) return result;
  if (result === undefined) return plainText("OK");
  if (request.method === "POST") return Response.json(result);
  return respondWith(request, { body: JSON.stringify(result), type: "application/json", personal: true });
}

/** `client` is the network address, against which wrong tokens count. */
export function serveReaderApi(request: Request, client: string): Promise<Response> {
  return answer(request, client).catch(refuse);
}

/** An app's password is a token, so signing in only checks it and hands it back. */
export async function serveClientLogin(request: Request, client: string): Promise<Response> {
  try {
    const params = await paramsOf(request, await readBody(request));
    const token = params.get("Passwd")?.trim() ?? "";
    await holderOfToken(token, client, params.get("Email") ?? "");
    return plainText(`SID=${token}\nLSID=null\nAuth=${token}\n`);
  } catch (error) {
    const { status, headers } = failureOf(error);
    if (status !== 401) return refuse(error);
    const help = "Use your mail address, and as the password a token from Account, Apps.";
    return plainText(`Error=BadAuthentication\nInfo=${help}\n`, status, headers);
  }
}
