import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { setSettings } from "@/test/settings";
import { fetchBytes } from "./fetch";

/** A server that answers every request with these very bytes, a piece at a time. */
async function serve(pieces: string | string[], { staysOpen = false } = {}) {
  const server = createServer((socket) =>
    socket
      .on("error", () => {})
      .once("data", async () => {
        for (const piece of [pieces].flat()) await sleep(1, socket.write(piece, "latin1"));
        if (!staysOpen) socket.end();
      }),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

const OK = "HTTP/1.1 200 OK\r\nETag: x\r\n";
const BARE_CHUNKS = "HTTP/1.1 200 OK\nETag: x\nTransfer-Encoding: chunked\n\n2 \nhe\n3;a=b\nllo\n0\n\n";

test.each([
  ["bare line feeds", "HTTP/1.1 200 OK\nETag: x\nContent-Length: 5\n\nhello"],
  ["a space before a colon", "HTTP/1.1 200 OK\r\nETag : x\r\nContent-Length : 5\r\n\r\nhello"],
  ["a repeated Content-Length", `${OK}Content-Length: 5\r\nContent-Length: 5\r\n\r\nhello`],
  ["a list of equal lengths", `${OK}Content-Length: 5, 5\r\n\r\nhello and more`],
  ["a length beside chunks", `${OK}Content-Length: 99\r\nTransfer-Encoding: chunked\r\n\r\n5\r\nhello\r\n0\r\n\r\n`],
  ["chunks with bare line feeds", BARE_CHUNKS],
  ["the same, a byte at a time", [...BARE_CHUNKS]],
  ["lines that are no headers", `${OK}PHP Warning\r\nBad Name: 1\r\nX: a\x01\r\n b\r\nContent-Length: 5\r\n\r\nhello`],
  ["an odd status line", "\r\nhttp/1.1  200\r\nETag: x\r\nContent-Length: 5\r\n\r\nhello"],
  ["a 100 that nobody asked for", `HTTP/1.1 100 Continue\r\n\r\n${OK}Content-Length: 5\r\n\r\nhello`],
])("reads %s", async (_, answer) => {
  const fetched = await fetchBytes(await serve(answer, { staysOpen: true }), { timeoutMs: 5000 });
  expect(fetched).toMatchObject({ status: 200, headers: { etag: "x" }, bytes: Buffer.from("hello") });
});

test("a long body that ends with its connection comes whole, within the size limit", async () => {
  const url = await serve(`HTTP/1.0 200 OK\nContent-Length: many\n\n${"a\n".repeat(500_000)}`);
  expect((await fetchBytes(url)).bytes.length).toBe(1_000_000);
  await expect(fetchBytes(url, { maxBytes: 4096 })).rejects.toMatchObject({ code: "too-large" });
});

test("a proxy may pass such an answer on", async () => {
  const [site, proxy] = [await serve("direct"), await serve(BARE_CHUNKS)];
  setSettings({ HTTP_PROXY: proxy, NO_PROXY: "none.test", ORRERY_OFFLINE: "off" });
  expect(String((await fetchBytes(site)).bytes)).toBe("hello");
});

test.each([
  ["two lengths", `${OK}Content-Length: 5\r\nContent-Length: 4\r\n\r\nhello`, /different lengths.*5 and 4/],
  ["another protocol", "SSH-2.0-OpenSSH\r\n", /began with “SSH-2.0-OpenSSH”/],
  ["no headers", "<rss></rss>", /began with “<rss>/],
  ["chunks that are none", `${OK}Transfer-Encoding: chunked\r\n\r\n<rss>\n`, /“<rss>” where the size of a chunk/],
  ["endless headers", `${OK}X: ${"a".repeat(70_000)}\r\n\r\n`, /more than 64 KB of headers/],
  ["too short a body", "HTTP/1.1 200 OK\nContent-Length: 9\n\nhello", /cut off/],
  ["too few chunks", BARE_CHUNKS.replace("0\n\n", ""), /cut off/],
])("says what a server did that sent %s", async (_, answer, message) => {
  await expect(fetchBytes(await serve(answer))).rejects.toThrow(message);
});
