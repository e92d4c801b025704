import { randomBytes } from "node:crypto";
import { db } from "@/db/client";
import { planet } from "@/db/schema";
import { createUser } from "@/lib/accounts/users";
import type { Actor, Role } from "@/lib/base/permissions";
import { ensureCategories } from "@/lib/blogs/categories";
import { submissionHistory } from "@/lib/membership/submission-history";
import { submitBlog } from "@/lib/membership/submitting";
import { decide } from "@/lib/moderation/decisions";
import { storeWaitingLinks } from "@/lib/posts/store-links";
import { refreshBlogs } from "@/lib/refresh/refresh-blogs";
import { SAMPLE_BLOGS, type SampleBlog, WAITING_BLOG } from "./sample-blogs";
import { serveSamples } from "./sample-server";

/** Takes the sample blogs through submission, approval and a refresh. Gives the sample accounts' password. */
export async function fillWithSamples(): Promise<string> {
  const origin = await serveSamples([...SAMPLE_BLOGS, WAITING_BLOG]);
  const password = randomBytes(9).toString("base64url");
  const account = (name: string, role: Role): Promise<Actor> =>
    createUser({ email: `${name}@example.org`, name: `Sample ${name}`, password, role, confirmed: true });
  const [admin, blogger] = [await account("admin", "admin"), await account("blogger", "reader")];
  await db()
    .update(planet)
    .set({ name: "Sample Planet", description: "A demo of Orrery. Every blog here is a made-up sample." });

  async function submit({ slug, name, category }: SampleBlog): Promise<void> {
    const categoryIds = [...(await ensureCategories(db(), [category]))]
      .filter(([key]) => key === category.toLowerCase())
      .map(([, id]) => id);
    await submitBlog(blogger, {
      feedUrl: `${origin}/${slug}/`,
      name,
      categories: categoryIds,
      note: "A sample submission.",
    });
  }
  for (const blog of SAMPLE_BLOGS) await submit(blog);
  for (const { id } of await submissionHistory(blogger)) await decide(admin, { id, verdict: "approved", reason: "" });
  await submit(WAITING_BLOG);
  await refreshBlogs({ which: "all" });
  await storeWaitingLinks(new AbortController().signal);
  return password;
}
