import type { Channel, Message } from "@/db/schema";
import type { Outgoing } from "@/lib/net/send";

export type Destination = Pick<Channel, "address" | "secret" | "room">;

/** One try at one delivery. Every try has the same `key` and `createdAt`. */
export interface Attempt {
  key: string;
  createdAt: Date;
  now: Date;
}

/** How one kind of channel is spoken to. It only writes requests and reads answers. */
export interface Service {
  /** For how long a repeated request is known by its key, and so does no harm. */
  remembersKeyMs: number;
  post(to: Destination, message: Message, attempt: Attempt): Outgoing;
  /** These two are absent where a message cannot be taken down. */
  remoteId?(answer: Record<string, unknown>, attempt: Attempt): unknown;
  takeDown?(to: Destination, remoteId: string, attempt: Attempt): Outgoing;
}

export function withJson(request: Omit<Outgoing, "body">, body: unknown): Outgoing {
  return {
    ...request,
    headers: { "content-type": "application/json", ...request.headers },
    body: JSON.stringify(body),
  };
}

export function bearer({ secret }: Destination): Record<string, string> {
  return { authorization: `Bearer ${secret}` };
}

/** A space of no width breaks each mention, hashtag, emoji code and address, and the text looks as it did. */
export function defused(text: string): string {
  return text.replace(/[@#:＠＃](?=\S)/g, "$&\u200b");
}
