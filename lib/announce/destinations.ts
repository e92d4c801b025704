import type { ServiceName } from "@/db/schema";
import { phrase } from "@/lib/base/messages/wording";
import { besideField, Refusal } from "@/lib/base/refusal";
import { webUrl } from "@/lib/feeds/links";
import { isOnOwnNetwork } from "@/lib/net/guard";
import type { Destination } from "./services/service";
import { newSigningSecret } from "./services/webhook";

/** What a form says of where a channel leads. An empty secret means the stored one. */
export interface TypedDestination {
  service: ServiceName;
  server: string;
  secretAddress: string;
  secret: string;
  room: string;
}

async function safeAddress(typed: string, field: string): Promise<string> {
  const address = webUrl(/^[a-z]+:\/\//i.test(typed) ? typed : `https://${typed}`);
  if (!address) throw new Refusal(phrase("announce.enterWholeAddress"), field);
  const url = new URL(address);
  if (url.username || url.password) throw new Refusal(phrase("announce.addressHasPassword"), field);
  if (url.protocol === "http:" && !(await besideField(field, () => isOnOwnNetwork(url))))
    throw new Refusal(phrase("announce.needsHttps"), field);
  return address;
}

async function account(typed: TypedDestination, stored: Destination | undefined): Promise<Destination> {
  const address = new URL(await safeAddress(typed.server, "server")).origin;
  // A stored token never goes to another server than the one that it was given for.
  const secret = typed.secret || (stored?.address === address ? stored.secret : "");
  if (!/^[!-~]+$/.test(secret)) throw new Refusal(phrase("announce.pasteToken"), "secret");
  if (typed.service === "mastodon") return { address, secret, room: "" };
  if (!/^!\S+$/.test(typed.room)) throw new Refusal(phrase("announce.enterRoomId"), "room");
  return { address, secret, room: typed.room };
}

/** Checks what was typed, and fills in what was left as it is stored. */
export async function readDestination(typed: TypedDestination, stored: Destination | undefined): Promise<Destination> {
  if (typed.service === "mastodon" || typed.service === "matrix") return account(typed, stored);
  const address =
    stored && !typed.secretAddress ? stored.address : await safeAddress(typed.secretAddress, "secretAddress");
  if (typed.service !== "webhook") return { address, secret: "", room: "" };
  const secret = typed.secret || stored?.secret || newSigningSecret();
  if (!/^whsec_[A-Za-z\d+/]{32,}={0,2}$/.test(secret)) throw new Refusal(phrase("announce.badSigningSecret"), "secret");
  return { address, secret, room: "" };
}
