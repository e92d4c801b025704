import { BrokenHttp, EndedEarly } from "./errors";

export const MAX_HEADER_BYTES = 64 * 1024;

const quoted = (line: string): string => `“${line.replace(/[^\x20-\x7e]/g, "?").slice(0, 60)}”`;

class Reader {
  private buffer: Buffer = Buffer.alloc(0);

  constructor(private readonly source: AsyncIterator<Buffer>) {}

  private async fill(): Promise<boolean> {
    const { done, value } = await this.source.next();
    if (!done) this.buffer = Buffer.concat([this.buffer, value]);
    return !done;
  }

  private take(count: number): Buffer {
    const taken = this.buffer.subarray(0, count);
    this.buffer = this.buffer.subarray(count);
    return taken;
  }

  /** A line ends at a line feed, with or without a carriage return, or at the end of the answer. */
  async line(): Promise<string> {
    while (!this.buffer.includes("\n") && this.buffer.length <= MAX_HEADER_BYTES && (await this.fill()));
    if (this.buffer.length === 0) throw new EndedEarly();
    return this.take(this.buffer.indexOf("\n") + 1 || this.buffer.length)
      .toString("latin1")
      .replace(/\r*\n$/, "");
  }

  /** So many bytes, or for `Infinity` all that come. */
  async *bytes(count: number): AsyncGenerator<Buffer> {
    let left = count;
    while (left > 0 && (this.buffer.length > 0 || (await this.fill()))) {
      const piece = this.take(left);
      left -= piece.length;
      yield piece;
    }
    if (left > 0 && Number.isFinite(left)) throw new EndedEarly();
  }
}

interface Head {
  status: number;
  headers: [name: string, value: string][];
}

async function readHead(reader: Reader): Promise<Head> {
  let size = 0;
  async function nextLine(): Promise<string> {
    const line = await reader.line();
    size += line.length + 1;
    if (size > MAX_HEADER_BYTES) throw new BrokenHttp("feeds.tooManyHeaders", { limit: MAX_HEADER_BYTES / 1024 });
    return line;
  }

  for (;;) {
    const first = await nextLine();
    if (!first.trim()) continue;
    const status = Number(/^\s*HTTP\/\d(?:\.\d)?\s+([1-9]\d\d)(?!\d)/i.exec(first)?.[1]);
    if (!status) throw new BrokenHttp("feeds.notHttp", { opening: quoted(first) });
    const headers: Head["headers"] = [];
    for (let line = await nextLine(); line; line = await nextLine()) {
      const printable = line.replace(/[^\x20-\x7e\x80-\xff]/g, " ");
      const [, name, value = ""] = /^([\w!#$%&'*+.^`|~-]+) *: *(.*)/.exec(printable) ?? [];
      const previous = headers.at(-1);
      if (name) headers.push([name.toLowerCase(), value]);
      else if (previous && printable.startsWith(" ")) previous[1] += printable;
    }
    if (status >= 200) return { status, headers };
  }
}

function valuesOf({ headers }: Head, wanted: string): string[] {
  return headers.filter(([name]) => name === wanted).flatMap(([, list]) => list.split(",").map((each) => each.trim()));
}

function statedLength(head: Head): number {
  const numbers = valuesOf(head, "content-length").filter((value) => /^\+?\d+$/.test(value));
  const [length = Number.POSITIVE_INFINITY, other] = new Set(numbers.map(Number));
  if (other !== undefined) throw new BrokenHttp("feeds.differentLengths", { length, other });
  return length;
}

async function* readChunks(reader: Reader): AsyncGenerator<Buffer> {
  for (;;) {
    // The line end that closes a chunk reads as an empty line.
    const line = (await reader.line()) || (await reader.line());
    const digits = /^\s*([\da-f]{1,16})\s*(?:;|$)/i.exec(line)?.[1];
    if (!digits) throw new BrokenHttp("feeds.badChunkSize", { line: quoted(line) });
    const size = Number.parseInt(digits, 16);
    if (size === 0) return;
    yield* reader.bytes(size);
  }
}

/**
 * Reads one answer as forgivingly as curl and browsers do, and gives it back as strict HTTP that ends with its connection.
 * Node's own lenient mode would not do: it refuses a repeated `Content-Length`, and undici does not offer it.
 */
export async function* mendHttp(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const reader = new Reader(source[Symbol.asyncIterator]());
  const head = await readHead(reader);
  const chunked = valuesOf(head, "transfer-encoding").some((coding) => coding.toLowerCase() === "chunked");
  const body = chunked ? readChunks(reader) : reader.bytes(statedLength(head));
  const lines = head.headers
    .filter(([name]) => !["content-length", "transfer-encoding", "connection", "upgrade"].includes(name))
    .map(([name, value]) => `${name}: ${value}\r\n`);
  yield Buffer.from(`HTTP/1.1 ${head.status} \r\n${lines.join("")}connection: close\r\n\r\n`, "latin1");
  yield* body;
}
