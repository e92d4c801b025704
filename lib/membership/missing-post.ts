import { and, desc, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type Blog, fetches } from "@/db/schema";
import type { Actor } from "@/lib/base/permissions";
import { counted } from "@/lib/base/text/count";
import { formatDate, fromNow } from "@/lib/base/text/dates";
import { typedAddresses } from "@/lib/blogs/addresses";
import { healthOf } from "@/lib/blogs/health";
import { managedBlog } from "@/lib/blogs/managed-blog";
import { type Visibility, visibilityOfLink } from "./post-visibility";

export interface Answer {
  verdict: Visibility | "stopped" | "failing" | "unchecked" | "not-in-feed";
  explanation: string;
  path: string | null;
}

async function unreadableEntries(blogId: number): Promise<string> {
  const [latest] = await db()
    .select({ entries: fetches.entries })
    .from(fetches)
    .where(and(eq(fetches.blogId, blogId), eq(fetches.outcome, "read")))
    .orderBy(desc(fetches.id))
    .limit(1);
  const skipped = latest?.entries.filter(({ fate }) => fate === "skipped") ?? [];
  return skipped[0]
    ? ` It may be among ${counted(skipped.length, "entry", "entries")} that could not be read: ${skipped[0].detail}`
    : "";
}

async function explainUnseen(blog: Blog, timeZone: string): Promise<Omit<Answer, "path">> {
  if (blog.state !== "active")
    return {
      verdict: "stopped",
      explanation: `${healthOf(blog).sentence} The post can arrive once the blog is resumed.`,
    };
  if (blog.failingSince) {
    const since = formatDate(blog.failingSince, "moment", timeZone);
    return {
      verdict: "failing",
      explanation: `The feed has been failing since ${since}. ${blog.lastError} Once it works, choose Check now.`,
    };
  }
  if (!blog.lastSuccessAt)
    return { verdict: "unchecked", explanation: "The feed has not been checked yet. Choose Check now." };
  return {
    verdict: "not-in-feed",
    explanation: `It was not in ${blog.feedUrl} when the planet last looked, ${fromNow(blog.lastSuccessAt)}.${await unreadableEntries(blog.id)} Make sure that the feed lists it under this link, then choose Check now.`,
  };
}

/** Answers "why is my post missing?" for a post's address. */
export async function explainMissingPost(
  actor: Actor | null,
  blogId: number,
  address: string,
  timeZone: string,
): Promise<Answer> {
  const { blog } = await managedBlog(db(), actor, blogId);
  const post = await visibilityOfLink(blog, typedAddresses(address, "post")[0]);
  if (post) return { verdict: post.visibility, explanation: post.explanation, path: post.path };
  return { ...(await explainUnseen(blog, timeZone)), path: null };
}
