import { mkdir, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { createTransport, type SendMailOptions } from "nodemailer";
import { config } from "@/lib/base/config";

const TIMEOUTS = { dnsTimeout: 10_000, connectionTimeout: 10_000, greetingTimeout: 15_000, socketTimeout: 30_000 };

function mailFolder(): string {
  return join(config().ORRERY_DATA_DIR, "mail");
}

/** The file appears whole or not at all, and only its owner can read the links in it. */
async function writeToFolder(message: SendMailOptions, name: string): Promise<void> {
  const written = await createTransport({ streamTransport: true, newline: "windows" }).sendMail(message);
  const path = join(mailFolder(), name);
  await mkdir(mailFolder(), { recursive: true, mode: 0o700 });
  await writeFile(`${path}.part`, written.message, { mode: 0o600 });
  await rename(`${path}.part`, `${path}.eml`);
}

/** Hands a message to the SMTP server or, when there is none, writes it to the mail folder as `name`.eml. */
export async function transmit(message: SendMailOptions, name: string): Promise<void> {
  const url = config().SMTP_URL;
  if (!url) return writeToFolder(message, name);
  // Nodemailer drops the options that stand beside a `url`, but reads them from its query.
  const address = new URL(url);
  for (const [option, value] of Object.entries(TIMEOUTS))
    if (!address.searchParams.has(option)) address.searchParams.set(option, String(value));
  await createTransport(address.href).sendMail(message);
}

export interface Failure {
  reason: string;
  /** The server turned this recipient or message down for good. */
  permanent: boolean;
  /** The line went dead at a point where the server may already have had the whole message. */
  mayHaveArrived: boolean;
}

export function describeFailure(error: unknown): Failure {
  const details: { message?: string; responseCode?: number; command?: string; syscall?: string; code?: string } =
    error instanceof Error ? error : {};
  const { message = String(error), responseCode, command = "", syscall, code } = details;
  const neverConnected =
    syscall === "connect" || code === "EDNS" || /^(Connection timeout|Greeting never)/.test(message);
  return {
    reason: message,
    permanent: responseCode !== undefined && responseCode >= 500 && ["RCPT TO", "DATA"].includes(command),
    mayHaveArrived: responseCode === undefined && !neverConnected,
  };
}
