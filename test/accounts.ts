import { eq } from "drizzle-orm";
import { afterEach } from "vitest";
import { db } from "@/db/client";
import { blogs, outbox, posts } from "@/db/schema";
import { signInWithPassword } from "@/lib/accounts/password-sign-in";
import { type Config, config } from "@/lib/base/config";
import { linkIn } from "./smtp-server";

export const PASSWORD = "a long test password";

/** Gives a function that changes settings until the end of the test. */
export function useSettings() {
  const original = { ...config() };
  afterEach(() => {
    for (const name of Object.keys(config())) config()[name] = original[name];
  });
  return (settings: Partial<Config>) => void Object.assign(config(), settings);
}

/** Turns on what depends on having a mail server, for tests that read the queue and send nothing. */
export const WITH_MAIL = { SMTP_URL: "smtp://127.0.0.1:1" };

export function signInAs(email: string, password = PASSWORD, clientAddress = "192.0.2.1") {
  return signInWithPassword({ email, password, clientAddress, userAgent: "Test" });
}

export function queuedFor(recipient: string) {
  return db().select().from(outbox).where(eq(outbox.recipient, recipient)).orderBy(outbox.createdAt);
}

export function tokenOf(link: string | null) {
  return new URL(link ?? "").searchParams.get("token") ?? "";
}

/** The token in the latest mail queued for an address. */
export async function mailedToken(recipient: string, path: string) {
  const mail = (await queuedFor(recipient)).at(-1);
  return tokenOf(linkIn({ text: mail?.body ?? "" }, path));
}

/** How many of several things, begun at once, succeeded. */
export async function successes(attempts: Promise<unknown>[]) {
  return (await Promise.allSettled(attempts)).filter(({ status }) => status === "fulfilled").length;
}

/** A member blog with one post. Nothing fetches it. */
export async function blogOf(owner: { id: number }, slug = "notes") {
  const url = `https://blog.example/${slug}`;
  const addresses = { approvedUrl: url, feedUrl: url, feedKey: url, feedHost: "blog.example" };
  const [blog] = await db()
    .insert(blogs)
    .values({ ...addresses, slug, name: slug, ownerId: owner.id, proof: "a token" })
    .returning();
  const empty = { contentHash: "", teaser: "", authors: [], tags: [], attachments: [] };
  const [post] = await db()
    .insert(posts)
    .values({ ...empty, blogId: blog.id, title: "First post", direction: "ltr", placedAt: new Date() })
    .returning();
  return { blog, post };
}
