import type { Actor } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { storable } from "@/lib/base/text/storable";
import type { Timeline } from "@/lib/readers/timeline";

/** One request from a reader app whose token has been checked. */
export interface Call {
  body: Buffer;
  /** The query and the form together, with repeated names kept. */
  params: URLSearchParams;
  token: string;
  actor: Actor;
  timeline: Timeline;
}

async function formOf(type: string, body: Buffer<ArrayBuffer>): Promise<Iterable<[string, unknown]>> {
  // Some apps send a form without saying that it is one.
  if (!/^multipart\/form-data/i.test(type)) return new URLSearchParams(body.toString());
  return new Response(body, { headers: { "content-type": type } }).formData().catch(() => {
    throw new Refusal("The form was cut off or malformed. Send it again.");
  });
}

export async function paramsOf({ url, headers }: Request, body: Buffer<ArrayBuffer>): Promise<URLSearchParams> {
  const pairs = [...new URL(url).searchParams, ...(await formOf(headers.get("content-type") ?? "", body))];
  return new URLSearchParams(pairs.map(([name, value]) => [name, storable(String(value))]));
}

/** Null when the parameter is absent, empty or 0, which is how apps say "no limit". */
export function numberParam(params: URLSearchParams, name: string): number | null {
  const text = params.get(name)?.trim();
  if (text && !/^-?\d{1,19}(\.\d+)?$/.test(text)) throw new Refusal(`The parameter ${name} must be a number.`);
  return Number(text) > 0 ? Math.ceil(Number(text)) : null;
}

const LAST_MOMENT = Date.UTC(9999, 0);

/** The first and last millisecond of a Unix time. Apps send seconds, milliseconds or microseconds. */
export function timeParam(params: URLSearchParams, name: string): { start: Date; end: Date } | null {
  const time = numberParam(params, name);
  if (time === null) return null;
  const inSeconds = time < 1e12;
  const start = Math.min(LAST_MOMENT, inSeconds ? time * 1000 : time < 1e15 ? time : Math.floor(time / 1000));
  return { start: new Date(start), end: new Date(inSeconds ? start + 999 : start) };
}
