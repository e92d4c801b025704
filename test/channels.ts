import { onTestFinished } from "vitest";
import { db } from "@/db/client";
import { channels, type ServiceName } from "@/db/schema";
import { announce } from "@/lib/announce/announce";
import { recentDeliveries } from "@/lib/announce/channel-status";
import { channelSchema, saveChannel } from "@/lib/announce/edit-channels";
import { parseInput } from "@/lib/base/fields";
import { entry, makeBlog, unhurried } from "./blogs";
import { startChannelServer } from "./channel-servers";
import { makeUser } from "./people";

/** A channel without a delay, and the service that it leads to. */
export async function makeChannel(service: ServiceName = "mastodon", fields = {}) {
  const [server, admin] = await Promise.all([startChannelServer(service), makeUser("admin")]);
  onTestFinished(server.close);
  const save = (change) =>
    saveChannel(admin, parseInput(channelSchema, { ...server.form, delayMinutes: 0, ...change }));
  const { id } = await save(fields);
  const deliveries = async () => (await recentDeliveries(admin, id)).reverse();
  const states = async () => (await deliveries()).map(({ state }) => state);
  return { ...server, id, admin, deliveries, states, edit: (change) => save({ id, ...change }) };
}

/** A blog that has joined with one post. `write` adds titles or entries to its feed. */
export async function makeWriter(name = "One", columns = {}) {
  const entries = [entry(`${name} joins`, 2)];
  const blog = await makeBlog(name, entries, columns);
  const write = (...added) => {
    for (const each of added) entries.unshift(typeof each === "string" ? entry(each, 1 - entries.length / 100) : each);
    return blog.publish(entries);
  };
  return { ...blog, entries, write };
}

export const announceNow = () => announce(unhurried);

/** Announces as if every wait after a failure were over. */
export const announceLater = () => db().update(channels).set({ quietUntil: null }).then(announceNow);
