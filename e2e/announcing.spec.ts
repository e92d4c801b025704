import { SERVICE_NAMES } from "@/db/schema";
import { startChannelServer, TOKEN } from "@/test/channel-servers";
import { serveHub } from "@/test/hub";
import { press } from "./support/blogs";
import { rssFeed } from "./support/feeds";
import { expect, bareTest as test } from "./support/fixtures";
import { NEWSBOAT, Newsboat } from "./support/newsboat";
import { addPerson, signIn } from "./support/people";

const LABELS = {
  server: "Server",
  room: "Room ID",
  secretAddress: "Webhook address",
  secret: /Access token|Signing secret/,
};

test("a pushed post shows, is announced once although the worker dies, and is read in newsboat", async ({
  createPlanet,
  blog,
  browser,
}) => {
  test.slow();
  test.skip(!NEWSBOAT, "newsboat is not installed");
  const planet = await (await createPlanet({ ORRERY_SCHEDULE: "off" })).start("--no-worker");
  const page = await browser.newPage({ baseURL: planet.origin });
  const admin = await addPerson(planet, "admin");
  await signIn(page, admin);
  const services = await Promise.all(SERVICE_NAMES.map(startChannelServer));
  const hub = serveHub(blog, { verifies: "during" });
  const old = { title: "Hello", date: new Date(2015, 0, 1) };
  const publish = (...posts) => blog.serve("/feed", rssFeed(blog.origin, posts).replace("<language>", `${hub.link}$&`));
  await planet.importFeeds([{ name: "Field Notes", url: publish(old) }]);
  await planet.run(["refresh", "--all"]);
  const worker = planet.spawn(["worker"], { DATABASE_URL: planet.databaseUrl });

  await test.step("an admin adds a channel of each kind", async () => {
    for (const { form } of services) {
      await page.goto(`/admin/announcements?add=${form.service}`);
      await page.getByLabel("Name", { exact: true }).fill(form.name);
      for (const [field, label] of Object.entries(LABELS))
        for (const input of await page.getByLabel(label, { exact: true }).all()) await input.fill(form[field]);
      await page.getByLabel("Delay in minutes").fill("0");
      await press(page, "Add channel", "The channel is added.");
      expect(await page.content()).not.toContain(TOKEN);
    }
    await page.goto("/blogs/field-notes");
    await page.getByRole("button", { name: "Follow", exact: true }).click();
    await expect(page.getByRole("button", { name: "Unfollow" })).toBeVisible();
  });

  await test.step("the blogger publishes, the hub pushes, and the post shows", async () => {
    await expect.poll(() => hub.subscribers.size, { timeout: 30_000 }).toBe(1);
    for (const { mishaps } of services) mishaps.push("silence");
    publish("A comet", old);
    // The schedule is off, so only the push can bring the post. No test has a stopwatch, so the time is just reported.
    const pushedAt = performance.now();
    expect(await hub.push()).toEqual([202]);
    const frontPage = async () => (await fetch(planet.origin)).text();
    await expect.poll(frontPage, { intervals: [50] }).toContain("A comet");
    console.log(`The post showed ${Math.round(performance.now() - pushedAt)} ms after the push.`);
  });

  await test.step("the worker is killed while each service has the post and has not answered", async () => {
    await expect.poll(() => services.map(({ requests }) => requests.length)).toEqual([1, 1, 1, 1, 1]);
    await worker.stop("SIGKILL");
    // The dead worker's leases would lapse by themselves in 20 seconds.
    await planet.sql`update channels set quiet_until = now()`;
    planet.spawn(["worker"], { DATABASE_URL: planet.databaseUrl });
    const states = async () =>
      (await planet.sql`select state from deliveries order by channel_id`).map((row) => row.state);
    await expect.poll(states, { timeout: 30_000 }).toEqual(["sent", "sent", "unsure", "unsure", "sent"]);
    for (const { shown } of services) expect(shown()).toEqual([expect.stringContaining("A comet")]);
    await page.goto("/admin/announcements/1");
    await expect(page.getByRole("listitem").filter({ hasText: "A comet" })).toContainText("sent");
    await press(page, "Send a test", "The service took the test.");
    await page.goto("/blogs/field-notes/manage");
    await expect(page.getByText("Arriving from the hub")).toBeVisible();
    expect(planet.output + worker.stdout + worker.stderr).not.toContain(TOKEN);
  });

  await test.step("newsboat fetches it, and reading it there shows on the site", async () => {
    const newsboat = await Newsboat.signIn(planet, admin.email);
    expect(await newsboat.sync()).toBe(1);
    await page.goto("/timeline?show=unread");
    await expect(page.getByRole("article")).toContainText(["A comet"]);
    await newsboat.toggleRead();
    await page.reload();
    await expect(page.getByRole("article")).toHaveCount(0);
  });
  await page.close();
  for (const { close } of services) close();
});
