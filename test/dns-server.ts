import { createSocket } from "node:dgram";
import { once } from "node:events";
import packets from "dns-packet";
import { onTestFinished } from "vitest";
import { setSettings } from "./settings";

const CODES = { SERVFAIL: 2, NXDOMAIN: 3 };

/**
 * A resolver on loopback, which the planet uses until the test ends. `answer` gives `{ addresses, ttl }`, the name of
 * an error, or null for silence. Returns the names whose IPv4 addresses have been asked for.
 */
export async function useDnsServer(answer, settings = {}) {
  const asked: string[] = [];
  const socket = createSocket("udp4").on("message", async (message, { port, address }) => {
    const { id, questions } = packets.decode(message);
    const [{ name, type }] = questions;
    if (type === "A") asked.push(name);
    const reply = await answer(name, type);
    if (!reply) return;
    const answers = (reply.addresses ?? [])
      .filter((data) => type === (data.includes(":") ? "AAAA" : "A"))
      .map((data) => ({ name, type, data, ttl: reply.ttl ?? 300 }));
    const flags = packets.RECURSION_AVAILABLE | (CODES[reply] ?? 0);
    socket.send(packets.encode({ id, type: "response", flags, questions, answers }), port, address);
  });
  await once(socket.bind(0, "127.0.0.1"), "listening");
  onTestFinished(() => void socket.close());
  const ORRERY_DNS_SERVERS = `127.0.0.1:${socket.address().port}`;
  setSettings({ ORRERY_DNS_SERVERS, ORRERY_OFFLINE: "off", NO_PROXY: "*", ...settings });
  return asked;
}
