import { isUtf8 } from "node:buffer";
import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { Refusal } from "@/lib/base/refusal";

async function promptTwice(): Promise<string> {
  // Readline echoes what is typed to its output, so that goes nowhere.
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 });
  const answers: string[] = [];
  process.stderr.write("Password: ");
  for await (const line of terminal) {
    if (answers.push(line) === 2) break;
    process.stderr.write("\nThe same again: ");
  }
  terminal.close();
  process.stderr.write("\n");
  const [password, repeat] = answers;
  if (repeat === undefined) throw new Refusal("Cancelled. Nothing was changed.");
  if (password !== repeat) throw new Refusal("The two passwords differ. Nothing was changed; try again.");
  return repeat;
}

/** The first line of a file as an editor or a shell saves it: any line end, UTF-8, UTF-16 or Latin-1. */
export function firstLine(bytes: Buffer): string {
  const marked = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  const text = new TextDecoder(marked ?? (isUtf8(bytes) ? "utf-8" : "latin1")).decode(bytes);
  return text.split(/[\r\n]/)[0] ?? "";
}

/** Never from an argument, which other users of the machine could see. */
export async function readPassword(): Promise<string> {
  if (process.stdin.isTTY) return promptTwice();
  const password = firstLine(await buffer(process.stdin));
  if (!password) throw new Refusal("No password came on standard input. Pipe one in, or run this on a terminal.");
  return password;
}
