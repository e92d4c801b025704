import type { IncomingMessage } from "node:http";
import { pipeline } from "node:stream/promises";
import { MAX_FORM_BYTES, OVERSIZED_FILE_TYPE } from "@/lib/base/uploads";

const LIMITS = { parts: 200, fieldSize: 100_000 };

export function isOversizedForm({ method, headers }: IncomingMessage): boolean {
  const isForm = method === "POST" && /^multipart\/form-data/i.test(headers["content-type"] ?? "");
  return isForm && Number(headers["content-length"]) > MAX_FORM_BYTES;
}

/**
 * Next answers a form that is too large with an error page, which loses what was typed. This reads the form without
 * keeping its files, and puts a stand-in for each, so that the form's own action can refuse it.
 */
export async function withoutFiles(request: IncomingMessage): Promise<{ type: string; body: Buffer }> {
  const { default: busboy } = await import("busboy");
  const form = new FormData();
  const parser = busboy({ headers: request.headers, limits: LIMITS, defParamCharset: "utf8" })
    .on("field", (name, value) => form.append(name, value))
    .on("file", (name, bytes, { filename }) => {
      // The pipeline reports a form that is cut off. The file's stream would report it a second time.
      bytes.on("error", () => {}).resume();
      if (filename) form.append(name, new Blob(["-"], { type: OVERSIZED_FILE_TYPE }), filename);
    });
  await pipeline(request, parser);
  const written = new Response(form);
  return { type: written.headers.get("content-type") ?? "", body: Buffer.from(await written.arrayBuffer()) };
}
