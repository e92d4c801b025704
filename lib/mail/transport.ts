import { isIP } from "node:net";
import ipaddr from "ipaddr.js";
import { createTransport, type SendMailOptions, type Transporter } from "nodemailer";
import { config } from "@/lib/base/config";
import { Refusal } from "@/lib/base/refusal";
import { describeFailure } from "./failures";
import { mailFolder } from "./folder";

// RFC 5321, section 4.5.3.2, allows a server five minutes to greet and ten to answer the end of a message.
// A sender that leaves sooner tries again, and a slow server then delivers the mail twice.
const PATIENT = { dnsTimeout: 10_000, connectionTimeout: 30_000, greetingTimeout: 300_000, socketTimeout: 600_000 };
/** For when a person is waiting for the answer. */
const BRIEF = { dnsTimeout: 10_000, connectionTimeout: 10_000, greetingTimeout: 20_000, socketTimeout: 30_000 };

const withoutBrackets = (hostname: string): string => hostname.replace(/^\[|\]$/g, "");

function isLoopback({ hostname }: URL): boolean {
  const host = withoutBrackets(hostname).toLowerCase();
  return host === "localhost" || (isIP(host) > 0 && ipaddr.process(host).range() === "loopback");
}

/** The planet's host as EHLO spells it. */
function greetingName(): string {
  const host = withoutBrackets(new URL(config().ORRERY_URL).hostname);
  if (isIP(host) === 6) return `[IPv6:${host}]`;
  return isIP(host) === 4 ? `[${host}]` : host;
}

/** Adds the planet's defaults to `SMTP_URL`. Nodemailer drops options that stand beside an address, but reads its query. */
export function withSmtpDefaults(smtpUrl: string, timeouts: object = PATIENT): URL {
  const address = new URL(smtpUrl);
  const mayGoInClear = !address.password || isLoopback(address) || address.searchParams.get("ignoreTLS") === "true";
  const defaults = { ...timeouts, name: greetingName(), requireTLS: !mayGoInClear };
  for (const [option, value] of Object.entries(defaults))
    if (!address.searchParams.has(option)) address.searchParams.set(option, String(value));
  return address;
}

function connect(smtpUrl: string, timeouts: object): Transporter {
  return createTransport(withSmtpDefaults(smtpUrl, timeouts).href);
}

export async function sendBySmtp(smtpUrl: string, message: SendMailOptions): Promise<void> {
  await connect(smtpUrl, PATIENT).sendMail(message);
}

async function askNow<Answer>(smtpUrl: string, ask: (server: Transporter) => Promise<Answer>): Promise<Answer> {
  try {
    return await ask(connect(smtpUrl, BRIEF));
  } catch (error) {
    throw new Refusal(describeFailure(error).reason);
  }
}

/** Sends without queueing, and gives the server's answer. */
export async function sendNow(smtpUrl: string, message: SendMailOptions): Promise<string> {
  return (await askNow(smtpUrl, (server) => server.sendMail(message))).response;
}

/** Connects and signs in without sending anything. Gives what it found, or refuses with what to mend. */
export async function checkMailServer(): Promise<string> {
  const smtpUrl = config().SMTP_URL;
  if (!smtpUrl) return `SMTP_URL is not set, so mail is written to ${mailFolder()} and not sent.`;
  await askNow(smtpUrl, (server) => server.verify());
  const { host, password } = new URL(smtpUrl);
  return `The mail server at ${host} answers${password ? ", and accepts the password" : ""}.`;
}
