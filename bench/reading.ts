import type { Planet } from "@/e2e/support/planet";
import { medianOf, seconds } from "./measure";

const PASSWORD = "a benchmark password";
// The farm's commonest word, and one of its rarest.
const WORDS = { common: "toka", rare: "sokatoka" };

async function signIn({ origin }: Planet, email: string): Promise<string> {
  const cookiesOf = (response: Response): string =>
    response.headers
      .getSetCookie()
      .map((cookie) => cookie.split(";")[0])
      .join("; ");
  const start = await fetch(`${origin}/api/auth/csrf`);
  const body = new URLSearchParams({ ...(await start.json()), email, password: PASSWORD });
  return cookiesOf(
    await fetch(`${origin}/api/auth/callback/credentials`, {
      method: "POST",
      body,
      headers: { cookie: cookiesOf(start) },
      redirect: "manual",
    }),
  );
}

/** Gives the cookie of a reader who follows that many blogs, mutes a blog, a tag and a word, and has read nothing. */
export async function addReader(planet: Planet, follows: number | "all"): Promise<string> {
  const email = `follows-${follows}@example.org`;
  await planet.run(["user", "add", email, "--name", "Benchmark reader"], PASSWORD);
  const { sql } = planet;
  const user = sql`(select id from users where email = ${email})`;
  await sql`update listings set arrival = post_id where arrival <> post_id`;
  await sql`update readers set read_through = 0, welcomed = true where user_id = ${user}`;
  await sql`
    insert into choices (user_id, kind, key, label, blog_id, stance, since)
    select ${user}, 'blog', id::text, '', id, case when row_number() over (order by md5(id::text)) = 1 then 'mute' else 'follow' end, 0
    from blogs order by md5(id::text) limit ${follows === "all" ? null : follows + 1}`;
  await sql`
    insert into choices (user_id, kind, key, label, stance, since)
    values (${user}, 'tag', 'kernel', 'kernel', 'mute', 0), (${user}, 'word', ' vivika ', 'vivika', 'mute', 0)`;
  await sql`vacuum analyze`;
  return signIn(planet, email);
}

/** The median time of one request after another, in milliseconds. Its answer must hold `expected`. */
async function latency(planet: Planet, path: string, cookie: string, expected: RegExp): Promise<number> {
  async function ask(): Promise<void> {
    const text = await (await fetch(planet.origin + path, { headers: { cookie } })).text();
    if (!expected.test(text)) throw new Error(`${path} does not show ${expected}.`);
  }
  await planet.sql`delete from rate_limits`;
  await medianOf(20, () => seconds(ask));
  return (await medianOf(31, () => seconds(ask))) * 1000;
}

const FULL_PAGE = /(<article [\s\S]*?){20}/;

export async function readingTimes(planet: Planet): Promise<Map<string, number>> {
  const readers = new Map<number | "all", string>();
  for (const follows of [5, 500, "all"] as const) readers.set(follows, await addReader(planet, follows));
  const [far] =
    await planet.sql`select placed_at, post_id from listings order by placed_at offset (select count(*) / 10 from listings) limit 1`;
  const times = new Map<string, number>();
  for (const [follows, cookie] of readers) {
    times.set(`Timeline, following ${follows}`, await latency(planet, "/timeline", cookie, FULL_PAGE));
    times.set(
      `Unread count, following ${follows}`,
      await latency(planet, "/api/timeline/arrivals?since=0", cookie, /"count":[1-9]/),
    );
  }
  const cookie = readers.get(500) ?? "";
  times.set(
    "Timeline, nine tenths back",
    await latency(planet, `/timeline?before=${far?.placed_at.getTime()}-${far?.post_id}`, cookie, FULL_PAGE),
  );
  for (const [kind, word] of Object.entries(WORDS))
    times.set(`Search, ${kind} word`, await latency(planet, `/search?q=${word}`, "", /<mark>/));
  return times;
}
