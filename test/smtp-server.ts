import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import PostalMime from "postal-mime";
import { SMTPServer, type SMTPServerOptions } from "smtp-server";

export interface ReceivedMail {
  /** The envelope's recipients. */
  to: string[];
  subject: string;
  text: string;
  /** By lower-case name. */
  headers: Record<string, string>;
}

/** A real mail server on loopback that keeps what it is sent. */
export class TestSmtpServer {
  readonly received: ReceivedMail[] = [];
  /** An SMTP code to turn every recipient away with. */
  refuseWith: number | null = null;
  /** The words that go with that code. */
  refusalText = "Not now";
  /** Turns the message away after reading it, instead of its recipient. */
  refusesData = false;
  /** The name that each sender gave in EHLO. */
  readonly greetings: string[] = [];
  readonly logins: { password?: string; secure: boolean }[] = [];
  /** Runs once a message is stored and before the sender is told so. */
  beforeReply: (() => unknown) | null = null;

  private readonly server: SMTPServer;

  private constructor(options: SMTPServerOptions) {
    const refusal = () => Object.assign(new Error(this.refusalText), { responseCode: this.refuseWith });
    this.server = new SMTPServer({
      authOptional: true,
      allowInsecureAuth: true,
      disabledCommands: ["STARTTLS"],
      disableReverseLookup: true,
      closeTimeout: 100,
      onAuth: ({ username, password }, { secure }, done) => {
        this.logins.push({ password, secure });
        done(password === "wrong" ? new Error("Bad password") : null, { user: username });
      },
      onMailFrom: (_address, { hostNameAppearsAs }, done) => {
        this.greetings.push(hostNameAppearsAs);
        done();
      },
      onRcptTo: (_address, _session, done) => done(this.refuseWith && !this.refusesData ? refusal() : undefined),
      onData: async (stream, { envelope }, done) => {
        const mail = await PostalMime.parse(await text(stream));
        if (this.refuseWith) return done(refusal());
        this.received.push({
          to: envelope.rcptTo.map(({ address }) => address),
          subject: mail.subject ?? "",
          text: mail.text ?? "",
          headers: Object.fromEntries(mail.headers.map(({ key, value }) => [key, value])),
        });
        await this.beforeReply?.();
        done();
      },
      ...options,
    });
  }

  static async start(options: SMTPServerOptions = {}): Promise<TestSmtpServer> {
    const smtp = new TestSmtpServer(options);
    // A sender that is killed resets its connection, which is no fault of the server.
    smtp.server.on("error", () => {});
    await once(smtp.server.listen(0, "127.0.0.1"), "listening");
    return smtp;
  }

  /** The value for `SMTP_URL`. */
  get url(): string {
    return `smtp://127.0.0.1:${(this.server.server.address() as AddressInfo).port}`;
  }

  mailTo(address: string): ReceivedMail[] {
    return this.received.filter(({ to }) => to.includes(address));
  }

  /** The latest such mail, as soon as there is one. */
  async waitFor(address: string, subject: RegExp = /./): Promise<ReceivedMail> {
    for (let waited = 0; waited < 20_000; waited += 50) {
      const mail = this.mailTo(address).findLast((candidate) => subject.test(candidate.subject));
      if (mail) return mail;
      await sleep(50);
    }
    throw new Error(`No mail matching ${subject} came for ${address}.`);
  }

  hangUp(): void {
    for (const connection of this.server.connections) connection.close();
  }

  stop(): Promise<void> {
    return new Promise((resolve) => this.server.close(resolve));
  }
}

/** The address in a mail that leads to `path`, such as "/confirm". */
export function linkIn(mail: { text: string }, path: string): string {
  const link = mail.text.match(/https?:\/\/\S+/g)?.find((address) => URL.parse(address)?.pathname === path);
  if (!link) throw new Error(`The mail has no link to ${path}:\n${mail.text}`);
  return link;
}
