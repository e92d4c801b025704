import { expect, testWithOnePlanet } from "./support/fixtures";
import { newPerson, signUp } from "./support/people";

const test = testWithOnePlanet({ ORRERY_METRICS_TOKEN: "metrics-token", ORRERY_LOG_LEVEL: "debug" });
const nonceOf = (response) => /'nonce-([^']+)'/.exec(response.headers()["content-security-policy"])[1];

test("each render has a nonce of its own, and a kept page keeps the one in its scripts", async ({ request }) => {
  const [first, second] = [
    await request.get("/signin"),
    await request.get("/signin", { headers: { "x-nonce": "mine" } }),
  ];
  expect(nonceOf(first)).not.toBe(nonceOf(second));
  expect(await second.text()).not.toContain('nonce="mine"');
  await expect(async () => {
    const [rendered, kept] = [await request.get("/blogs"), await request.get("/blogs")];
    expect(nonceOf(kept)).toBe(nonceOf(rendered));
    expect(await kept.text()).toContain(`nonce="${nonceOf(kept)}"`);
  }).toPass();
  expect(first.headers()).toMatchObject({ "x-content-type-options": "nosniff", "referrer-policy": "same-origin" });
});

test("a river has the headers of any other page, whatever its request claims", async ({ request }) => {
  const headers = { cookie: "orrery.session=ended", "x-nonce": "mine", "x-orrery-secured": "yes" };
  const [river, other] = [await request.get("/", { headers }), await request.get("/signin", { headers })];
  expect(await river.text()).toContain(`nonce="${nonceOf(river)}"`);
  expect(await river.text()).not.toContain('nonce="mine"');
  expect(Object.keys(river.headers()).sort()).toEqual(Object.keys(other.headers()).sort());
  expect(river.headers()["content-security-policy"].replaceAll(nonceOf(river), nonceOf(other))).toBe(
    other.headers()["content-security-policy"],
  );
});

test("a signed-in reader's pages never reach a visitor, nor a visitor's the reader", async ({ page, request }) => {
  await request.get("/");
  const { name } = await signUp(page, newPerson("Private Person"));
  const personal = await page.goto("/");
  expect(personal.headers()["cache-control"]).toContain("private");
  const visitor = await request.get("/");
  expect(nonceOf(visitor)).not.toBe(nonceOf(personal));
  expect(await visitor.text()).not.toContain(name);
  expect(visitor.headers()["set-cookie"]).toBeUndefined();
});

test("a form sent from another site is refused", async ({ page, blog, planet }) => {
  const form = `<form method="post" action="${planet.origin}/signin"><button>Send</button></form>`;
  await page.goto(blog.serve("/", { headers: { "content-type": "text/html" }, body: form }));
  await page.getByRole("button").click();
  await expect(page.getByText("sent from another site")).toBeVisible();
});

test("metrics need their token", async ({ request }) => {
  const get = (token: string) => request.get("/api/metrics", { headers: { authorization: `Bearer ${token}` } });
  expect((await get("wrong")).status()).toBe(401);
  expect((await request.get("/api/metrics")).status()).toBe(401);
  const report = await (await get("metrics-token")).text();
  expect(report).toMatch(/^orrery_queue_lag_seconds [\d.]+$/m);
  expect(report).toMatch(/^orrery_request_seconds_count\{area="\/api",status="401"\} 2$/m);
});

test("the log is JSON, without tokens or a failed query's parameters", async ({ request, planet }) => {
  await request.get("/reset?token=hunter2");
  await planet.sql`alter table blogs rename to away`;
  const broken = await request.get("/blogs/x?token=hunter2");
  await planet.sql`alter table away rename to blogs`;
  expect(broken.status()).toBe(500);
  await expect.poll(() => planet.site.stderr).toContain('"status":500');
  const entries = planet.site.stderr
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(entries).toContainEqual(expect.objectContaining({ path: "/reset", status: 200 }));
  expect(planet.site.stderr).toContain("does not exist");
  expect(planet.site.stderr).not.toMatch(/hunter2|params:/);
});
