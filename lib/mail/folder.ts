// Where mail goes on a planet that has no mail server.

import { existsSync } from "node:fs";
import { mkdir, readdir, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { createTransport, type SendMailOptions } from "nodemailer";
import { db } from "@/db/client";
import { users } from "@/db/schema";
import { config } from "@/lib/base/config";
import type { QueuedMail } from "./compose";

export function mailFolder(): string {
  return join(config().ORRERY_DATA_DIR, "mail");
}

/** The name says whose mail it is and when its link expires, so that the folder can be cleared without opening a file. */
function fileName({ createdAt, kind, id, userId, linkExpiresAt }: QueuedMail): string {
  const until = linkExpiresAt ? `-until-${linkExpiresAt.getTime()}` : "";
  return `${createdAt.toISOString().replaceAll(":", "")}-${kind}-${id}${userId ? `-user-${userId}` : ""}${until}`;
}

/** The file appears whole or not at all, and only its owner can read the links in it. */
export async function writeToFolder(mail: QueuedMail, message: SendMailOptions): Promise<void> {
  const written = await createTransport({ streamTransport: true, newline: "windows" }).sendMail(message);
  const path = join(mailFolder(), fileName(mail));
  await mkdir(mailFolder(), { recursive: true, mode: 0o700 });
  await writeFile(`${path}.part`, written.message, { mode: 0o600 });
  await rename(`${path}.part`, `${path}.eml`);
}

/** Removes the files whose link has expired by `now`, and those of people who have deleted their account. */
export async function clearMailFolder(now: Date): Promise<void> {
  if (!existsSync(mailFolder())) return;
  const names = await readdir(mailFolder());
  const people = new Set((await db().select({ id: users.id }).from(users)).map(({ id }) => id));
  for (const name of names) {
    const [, userId, until] = /-user-(\d+)(?:-until-(\d+))?\.eml$/.exec(name) ?? [];
    if (userId && (!people.has(Number(userId)) || Number(until) <= now.getTime()))
      await rm(join(mailFolder(), name), { force: true });
  }
}
