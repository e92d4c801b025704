import { HttpRefusal } from "./refusals";

const MAX_MEGABYTES = 5;

export async function readBody({ body }: Request): Promise<Buffer<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > MAX_MEGABYTES * 2 ** 20)
      throw new HttpRefusal(413, `A request can hold ${MAX_MEGABYTES} MB. Send less at a time.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
