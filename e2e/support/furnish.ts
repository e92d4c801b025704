import { expect } from "@playwright/test";
import type { BlogServer } from "@/test/blog-server";
import { Client, type Fields } from "./client";
import { oldPosts, publish } from "./feeds";
import { picture } from "./picture";
import type { Planet } from "./planet";
import { EVERYONE, OWNER_PUBLIC_ID, type Who } from "./routes";

export const PASSWORD = "a long test password";
export const CRON_SECRET = "a-secret-for-the-outside-cron";

const LONG_WORD = "Unbroken".repeat(12);
const RICH_BODY = `<p>It rose at <a href="/dawn">dawn</a>.<sup><a href="#note">1</a></sup> ${LONG_WORD}</p>
  <h2>The log</h2><img src="/comet.png" alt="The comet"><blockquote>Brighter than forecast.</blockquote>
  <pre><code class="language-js">const magnitude = estimate("${LONG_WORD}"); // by eye</code></pre>
  <table><tr><th>Night</th><th>Note</th></tr><tr><td>First</td><td>${LONG_WORD}</td></tr></table>
  <p id="note">Local time.</p>`;
const NOTES = [
  { title: "An eclipse" },
  { title: "A recipe", tags: ["food"] },
  { title: `A nova ${LONG_WORD}` },
  {
    title: "A comet",
    html: RICH_BODY,
    tags: ["Comets"],
    date: new Date(2015, 0, 25),
    extra: "<author>Sample Writer</author>",
  },
];

async function signEveryoneUp({ origin, sql }: Planet) {
  const visitor = new Client(origin);
  const people = { visitor } as Record<Who, Client>;
  for (const who of EVERYONE.slice(1)) {
    const account = { name: `Test ${who}`, email: `${who}@example.org`, password: PASSWORD };
    const { headers } = await visitor.act("signup#createAccount", account);
    people[who] = new Client(origin, headers.getSetCookie()[0].split(";")[0]);
  }
  await sql`update users set role = 'moderator' where name = 'Test moderator'`;
  await sql`update users set role = 'admin' where name in ('Test admin', 'Test suspended')`;
  // The sign-in is left in place, so that the suspension alone must keep its holder out.
  await sql`update users set suspended_at = now(), suspended_reason = 'Spam' where name = 'Test suspended'`;
  await sql`update users set public_id = ${OWNER_PUBLIC_ID} where name = 'Test owner'`;
  return people;
}

/**
 * Gives every page something to show and every action something to change. Blog 1 is the owner's, with posts 1 to 4,
 * a filter, held posts and a report; blog 2 is the neighbour's. Request 3 is the owner's, and waits.
 */
export async function furnish(planet: Planet, blog: BlogServer) {
  const people = await signEveryoneUp(planet);
  const act = async (who: Who, action: string, fields: Fields) =>
    expect((await people[who].act(action, fields)).refusal, action).toBeUndefined();
  const submit = (who: Who, { name, url }, note = "") =>
    act(who, "submit#submit", { name, feedUrl: url, note, categories: 1 });
  const refresh = async () => {
    await planet.sql`update blogs set next_check_at = now()`;
    await people.visitor.request("/api/cron/refresh", { headers: { authorization: `Bearer ${CRON_SECRET}` } });
  };
  const { buffer } = await picture();
  blog.serve("/comet.png", { headers: { "content-type": "image/png" }, body: buffer });
  await planet.sql`insert into images (id, bytes) values ('sample', ${buffer})`;
  const ids = await planet.sql`select public_id from users`;
  blog.serve("/.well-known/orrery.txt", ids.map((user) => `orrery-${user.public_id}`).join("\n"));

  await act("admin", "admin/categories#save", { name: "Deep Sky", description: "Beyond the planets." });
  const channel = { service: "slack", name: "Team chat", secretAddress: blog.serve("/chat", "ok") };
  await act("admin", "admin/announcements#save", channel);
  await act("admin", "admin/announcements#sendTest", { id: 1 });
  await act("moderator", "moderate/reasons#addReason", { reason: "Off topic" });
  await submit("owner", publish(blog, "Field Notes", NOTES));
  await act("moderator", "moderate#decideOne", { id: 1, verdict: "approved" });
  await refresh();
  await submit("neighbour", publish(blog, "Workshop", ["Grinding a mirror"]));
  await act("moderator", "moderate#decideOne", { id: 2, verdict: "approved", reason: "Welcome" });
  await submit("owner", publish(blog, "Night Diary", NOTES), "I run the star parties.");
  await submit("neighbour", publish(blog, LONG_WORD, ["Hello"]), LONG_WORD);
  await submit("owner", publish(blog, "Kitchen", ["Soup"]));
  await act("moderator", "moderate#decideOne", { id: 5, verdict: "rejected", reason: "Off topic" });
  await act("moderator", "moderate/blogs#addBlog", { address: publish(blog, "Fading", ["Bye"]).url, reason: "Asked" });
  await act("neighbour", "blogs/[slug]/manage#requestAddress", { id: 2, address: publish(blog, "Shed", ["Hi"]).url });
  await refresh();

  publish(blog, "Field Notes", [...NOTES, ...oldPosts(6)]);
  publish(blog, "Workshop", ["Win big"], { title: "Casino" });
  blog.serve("/fading/feed.xml", { status: 500 });
  await refresh();
  await act("owner", "blogs/[slug]/manage#addFilter", { id: 1, effect: "exclude", field: "tag", value: "food" });
  await act("neighbour", "posts/[id]/options#report", { id: 2, problem: "This is an advert." });
  for (const who of ["owner", "admin"] as const) {
    await act(who, "_river#readOrSave", { mark: "save:1" });
    await act(who, "_river#changeFollowOrMute", { kind: "category", name: 1, stance: "follow" });
  }
  return people;
}
