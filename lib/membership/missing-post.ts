import { and, desc, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type Blog, fetches } from "@/db/schema";
import { spend } from "@/lib/accounts/rate-limit";
import { dateValue, fromNowValue, phrase, sentences, type Wording } from "@/lib/base/messages/wording";
import type { Actor } from "@/lib/base/permissions";
import { nullIfRefused, Refusal } from "@/lib/base/refusal";
import { typedAddresses } from "@/lib/blogs/addresses";
import { healthOf } from "@/lib/blogs/health";
import { managedBlog } from "@/lib/blogs/managed-blog";
import { fetchDocument } from "@/lib/net/document";
import { readPageHeadInThread } from "@/lib/refresh/threads";
import { checkNow } from "./check-now";
import { type PostVisibility, type Visibility, visibilityOfLink } from "./post-visibility";

export interface Answer {
  verdict: Visibility | "stopped" | "failing" | "unchecked" | "not-in-feed";
  explanation: Wording;
  path: string | null;
}

async function unreadableEntries(blogId: number): Promise<Wording | null> {
  const [latest] = await db()
    .select({ entries: fetches.entries })
    .from(fetches)
    .where(and(eq(fetches.blogId, blogId), eq(fetches.outcome, "read")))
    .orderBy(desc(fetches.id))
    .limit(1);
  const skipped = latest?.entries.filter(({ fate }) => fate === "skipped") ?? [];
  if (!skipped[0]) return null;
  return phrase("manage.amongUnreadable", { count: skipped.length, detail: skipped[0].detail ?? "" });
}

async function explainUnseen(blog: Blog, timeZone: string): Promise<Omit<Answer, "path">> {
  if (blog.state !== "active")
    return {
      verdict: "stopped",
      explanation: sentences(healthOf(blog).sentence, phrase("manage.arrivesOnceResumed")),
    };
  if (blog.failingSince) {
    const since = dateValue(blog.failingSince, "moment", timeZone);
    return {
      verdict: "failing",
      explanation: sentences(
        phrase("manage.failingSince", { since }),
        blog.lastError,
        phrase("manage.checkOnceItWorks"),
      ),
    };
  }
  if (!blog.lastSuccessAt) return { verdict: "unchecked", explanation: phrase("manage.notCheckedYet") };
  return {
    verdict: "not-in-feed",
    explanation: sentences(
      phrase("manage.notInFeed", { url: blog.feedUrl, when: fromNowValue(blog.lastSuccessAt) }),
      await unreadableEntries(blog.id),
      phrase("manage.listItInFeed"),
    ),
  };
}

/** The address, where it redirects to, and what the page there calls itself. */
async function aliasesOf(typed: string[]): Promise<string[]> {
  for (const address of typed) {
    const page = await fetchDocument(address).catch(nullIfRefused);
    if (!page) continue;
    const head = await readPageHeadInThread(page).catch(nullIfRefused);
    return [address, page.url, head?.canonicalUrl ?? page.url];
  }
  return typed;
}

async function findByAny(blog: Blog, addresses: string[]): Promise<PostVisibility | undefined> {
  for (const address of new Set(addresses)) {
    const post = await visibilityOfLink(blog, address);
    if (post) return post;
  }
}

function answerFor({ visibility, explanation, path }: PostVisibility): Answer {
  return { verdict: visibility, explanation, path };
}

/** Looks at the live feed. Gives why it could not, as a sentence to add, or else nothing. */
async function lookAtFeed(actor: Actor, blogId: number): Promise<Wording | null> {
  try {
    return (await checkNow(actor, blogId)) ? null : phrase("manage.slowSoFromLastCheck");
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return sentences(phrase("manage.fromLastCheck"), error.wording);
  }
}

/** Answers "why is my post missing?" for a post's address. If the feed could change the answer, it is checked first. */
export async function explainMissingPost(
  someone: Actor | null,
  blogId: number,
  address: string,
  timeZone: string,
): Promise<Answer> {
  const { actor, blog } = await managedBlog(db(), someone, blogId);
  let addresses: string[] = typedAddresses(address, "post");
  let known = await findByAny(blog, addresses);
  if (!known) {
    await spend("feed-check", actor.id);
    addresses = await aliasesOf(addresses);
    known = await findByAny(blog, addresses);
  }
  if (known && known.visibility !== "withdrawn" && known.visibility !== "filtered") return answerFor(known);

  const caveat = blog.state === "active" ? await lookAtFeed(actor, blogId) : null;
  const checked = (await managedBlog(db(), actor, blogId)).blog;
  const post = await findByAny(checked, addresses);
  const answer = post ? answerFor(post) : { ...(await explainUnseen(checked, timeZone)), path: null };
  const isNews = post && post.visibility !== known?.visibility;
  const news = isNews && phrase("manage.broughtIn");
  return { ...answer, explanation: sentences(news, answer.explanation, caveat) };
}
