import { execFileSync } from "node:child_process";
import { expect, onTestFinished, test } from "vitest";
import { useSettings } from "@/test/accounts";
import { TestSmtpServer } from "@/test/smtp-server";
import { checkMailServer, sendNow, withSmtpDefaults } from "./transport";

const set = useSettings();
const message = { from: "planet@example.org", to: "reader@example.org", text: "Text" };
const pem = execFileSync(
  "openssl",
  "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout - -out - -subj /CN=mail -addext subjectAltName=IP:0.0.0.0".split(
    " ",
  ),
  { encoding: "utf8", stdio: "pipe" },
);
const cert = pem.slice(pem.indexOf("-----BEGIN CERTIFICATE"));
const TLS = { key: pem, cert, disabledCommands: [] };
const TRUSTED = `?tls.ca=${encodeURIComponent(cert)}`;
/** This reaches the test server on loopback, but the planet takes it for another machine. */
const ELSEWHERE = "0.0.0.0";

async function server(options = {}) {
  const smtp = await TestSmtpServer.start(options);
  onTestFinished(() => smtp.stop());
  const at = (host, query = "", scheme = "smtp") =>
    `${scheme}://planet:p%40ss%3A1@${host}:${new URL(smtp.url).port}${query}`;
  return { smtp, at };
}

test("a password is not sent to another machine that offers no TLS", async () => {
  const { smtp, at } = await server();
  await expect(sendNow(at(ELSEWHERE), message)).rejects.toThrow(/would not start TLS.*requireTLS=false/);
  expect(smtp.logins).toEqual([]);
});

test.each([
  ["127.0.0.1", ""],
  [ELSEWHERE, "?requireTLS=false"],
  [ELSEWHERE, "?ignoreTLS=true"],
])("a password goes without TLS to %s%s", async (host, query) => {
  const { smtp, at } = await server();
  await sendNow(at(host, query), message);
  expect(smtp.logins).toEqual([{ password: "p@ss:1", secure: false }]);
});

test.each([
  ["smtp", false],
  ["smtps", true],
])("%s:// sends the password inside TLS, and only to a server with a good certificate", async (scheme, secure) => {
  const { smtp, at } = await server({ ...TLS, secure });
  await expect(sendNow(at(ELSEWHERE, "", scheme), message)).rejects.toThrow(
    /self.signed certificate.*NODE_EXTRA_CA_CERTS/,
  );
  expect(smtp.logins).toEqual([]);
  await sendNow(at(ELSEWHERE, TRUSTED, scheme), message);
  expect(smtp.logins).toEqual([{ password: "p@ss:1", secure: true }]);
  expect(smtp.received).toHaveLength(1);
});

test.each([
  ["https://planet.example.org", "planet.example.org"],
  ["http://192.0.2.7:3000", "[192.0.2.7]"],
  ["http://[2001:db8::7]", "[ipv6:2001:db8::7]"],
])("the planet at %s greets as %s", async (ORRERY_URL, name) => {
  set({ ORRERY_URL });
  const { smtp } = await server();
  await sendNow(smtp.url, message);
  expect(smtp.greetings).toEqual([name]);
});

test("queued mail waits ten minutes for an answer, unless the operator says otherwise", () => {
  expect(withSmtpDefaults("smtp://127.0.0.1").searchParams.get("socketTimeout")).toBe("600000");
  expect(withSmtpDefaults("smtp://127.0.0.1?socketTimeout=5").searchParams.get("socketTimeout")).toBe("5");
});

test("the check of the server says what it found, or what to mend", async () => {
  const { smtp, at } = await server();
  const check = (SMTP_URL) => {
    set({ SMTP_URL });
    return checkMailServer();
  };
  await expect(check(at("127.0.0.1"))).resolves.toMatch(/answers, and accepts the password/);
  await expect(check(at("127.0.0.1").replace("p%40ss%3A1", "wrong"))).rejects.toThrow(/Check the user and password/);
  await expect(check(at("127.0.0.1", "", "smtps"))).rejects.toThrow(/does not start with TLS/);
  const stopped = smtp.url;
  await smtp.stop();
  await expect(check(stopped)).rejects.toThrow(/ECONNREFUSED.*Check the host and port/);
  await expect(check(undefined)).resolves.toMatch(/not sent/);
});
