export interface Failure {
  /** The server's words, and what to do about them. */
  reason: string;
  /** The recipient's address does not exist, so trying again is of no use. */
  badRecipient: boolean;
  /** The line went dead at a point where the server may already have had the whole message. */
  mayHaveArrived: boolean;
}

/** What Nodemailer adds to its errors. */
interface SmtpError {
  message?: string;
  code?: string;
  syscall?: string;
  command?: string;
  response?: string;
  responseCode?: number;
}

/** The status codes of RFC 3463 and 7505 for a mailbox or domain that is unknown, malformed, moved or disabled. */
const NO_MAILBOX_STATUS = /^5\.(1\.(1|2|3|6|10)|2\.1)$/;
const NO_MAILBOX_WORDS =
  /no such (user|mailbox|recipient|address)|(user|mailbox|recipient|address) (is )?(unknown|not found|unavailable|disabled|does not exist)|(unknown|invalid|unrouteable) (user|mailbox|recipient|address)/i;
/** Servers put off their objections to the sender until a recipient is named, so these come at the same step. */
const OWN_PROBLEM_WORDS = /sender|relay|authenticat|quota|blocked|blacklist|spam|policy|\bhelo\b|client host/i;

function isBadRecipient({ command, response = "", responseCode = 0 }: SmtpError): boolean {
  if (command !== "RCPT TO" || responseCode < 500) return false;
  const words = response.replace(/\S+@\S+/g, "");
  const status = /^\d{3}[ -](5\.\d+\.\d+)/.exec(words)?.[1];
  if (status && NO_MAILBOX_STATUS.test(status)) return !/sender/i.test(words);
  return NO_MAILBOX_WORDS.test(words) && !OWN_PROBLEM_WORDS.test(words);
}

function remedyFor({ message = "", code, command, responseCode }: SmtpError): string {
  if (code === "EAUTH") return "Check the user and password in SMTP_URL, and percent-encode their special characters.";
  if (/certificate/i.test(message))
    return "Use the host name on the server’s certificate, or name its authority in NODE_EXTRA_CA_CERTS.";
  if (/wrong version number|packet length too long/.test(message))
    return "This port does not start with TLS. Begin SMTP_URL with smtp:// instead.";
  if (code === "ETLS")
    return "The server would not start TLS. Use its TLS port with smtps://, or add ?requireTLS=false to SMTP_URL to send the password unprotected.";
  if (/^Greeting never/.test(message)) return "If this port starts with TLS, begin SMTP_URL with smtps://.";
  if (responseCode === undefined) return "Check the host and port in SMTP_URL, and that the server is running.";
  return responseCode >= 500 && command !== "DATA" ? "Check that the server lets MAIL_FROM send, with this user." : "";
}

export function describeFailure(error: unknown): Failure {
  const details: SmtpError = error instanceof Error ? error : {};
  const { message = String(error), responseCode, syscall, code = "" } = details;
  const badRecipient = isBadRecipient(details);
  const nothingSent =
    syscall === "connect" ||
    ["EDNS", "ETLS", "EAUTH"].includes(code) ||
    /^(Connection timeout|Greeting never)|certificate|SSL routines/i.test(message);
  // A fault of the mail folder has no SMTP remedy.
  const remedy = badRecipient || "path" in details ? "" : remedyFor(details);
  return {
    reason: `${message.trim().replace(/\.$/, "")}. ${remedy}`.trim(),
    badRecipient,
    mayHaveArrived: responseCode === undefined && !nothingSent,
  };
}
