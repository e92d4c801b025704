import { Client } from "./support/client";
import { rssFeed } from "./support/feeds";
import { expect, test } from "./support/fixtures";

test.use({ settings: { ORRERY_METRICS_TOKEN: "metrics-token" } });

test("in a crowd, each reader still gets their own timeline", async ({ planet, blog, pageOf }) => {
  await planet.importFeeds([{ name: "A blog", url: blog.serve("/feed", rssFeed(blog.origin, ["Cats", "Dogs"])) }]);
  await planet.run(["refresh", "--all"]);
  async function readerWhoMutes(word: string) {
    const page = await pageOf("reader");
    await planet.sql`
      insert into choices (user_id, kind, key, label, stance, since)
      select id, 'word', ${` ${word} `}, ${word}, 'mute', 0 from users where email = ${page.person.email}`;
    const cookies = await page.context().cookies();
    await page.close();
    return new Client(planet.origin, cookies.map(({ name, value }) => `${name}=${value}`).join("; "));
  }
  const readers = { Dogs: await readerWhoMutes("cats"), Cats: await readerWhoMutes("dogs") };
  async function timelinesCounted() {
    const headers = { authorization: "Bearer metrics-token" };
    const { text } = await new Client(planet.origin).request("/api/metrics", { headers });
    return Number(/^orrery_request_seconds_count\{area="\/timeline",status="200"\} (\d+)$/m.exec(text)?.[1] ?? 0);
  }

  let asked = await timelinesCounted();
  async function crowd() {
    const visits = Array(40).fill(Object.entries(readers)).flat();
    await Promise.all(
      visits.map(async ([title, reader]) => {
        const { text } = await reader.request("/timeline");
        expect(new Set(text.match(/All about \w+/g))).toEqual(new Set([`All about ${title}`]));
      }),
    );
    asked += visits.length;
  }

  await crowd();

  await expect.poll(timelinesCounted).toBe(asked);
  expect(await planet.site.stop()).toBe(0);
  expect(planet.output).not.toContain('"level":50');
});
