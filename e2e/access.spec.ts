import { expect } from "@playwright/test";
import { actionTable } from "./support/actions";
import { builtActions, builtRoutes } from "./support/client";
import { publish } from "./support/feeds";
import { PASSWORD } from "./support/furnish";
import { test } from "./support/furnished";
import { GIVE_TOKENS, operationTable } from "./support/operations";
import { EVERYONE, MODERATORS, ROUTES, SIGNED_IN } from "./support/routes";

test("the tables name every route and Server Action of the build", ({ furnished }) => {
  expect(Object.keys(ROUTES).sort(), "e2e/support/routes.ts").toEqual(builtRoutes().sort());
  const actions = Object.keys(actionTable(furnished.blog));
  expect(actions.sort(), "e2e/support/actions.ts").toEqual([...builtActions().keys()].sort());
});

test("each route answers those whom the table names, and nobody else", async ({ furnished: { people } }) => {
  for (const [route, { who: allowed, at = route, status = 200, refused }] of Object.entries(ROUTES)) {
    const outcomes = EVERYONE.map(async (who) => {
      const answer = await people[who].request(at);
      const expected = allowed.includes(who) ? status : (refused ?? (SIGNED_IN.includes(who) ? 404 : "sign in"));
      expect
        .soft(answer.to?.includes("/signin?next=") ? "sign in" : answer.status, `${route} as ${who}`)
        .toBe(expected);
      // A refusal must not carry the page's data along.
      if (!allowed.includes(who)) expect.soft(answer.text, `${route} as ${who}`).not.toMatch(/Night Diary|@example/);
    });
    await Promise.all(outcomes);
  }
});

test("each Server Action works for those whom the table names, and changes nothing for others", async ({
  furnished,
}) => {
  test.slow();
  for (const [action, [allowed, fields, { says, given } = {}]] of Object.entries(actionTable(furnished.blog))) {
    let before: string | undefined;
    for (const who of EVERYONE) {
      if (!before && given) await furnished.planet.sql.unsafe(given);
      before ??= await furnished.fingerprint();
      const { status, text, refusal } = await furnished.people[who].act(action, fields);
      const [label, changed] = [`${action} as ${who} (${refusal})`, before !== (await furnished.fingerprint())];
      expect.soft(status, label).toBeLessThan(500);
      expect.soft(changed, label).toBe(allowed.includes(who) && !says);
      if (says) expect.soft(says.test(text), label).toBe(allowed.includes(who));
      if (!changed && who !== EVERYONE.at(-1)) continue;
      await furnished.restore();
      before = undefined;
    }
  }
});

test("each operation of the REST API takes the tokens that the table names, and never a cookie", async ({
  furnished,
}) => {
  test.slow();
  const { people, planet, blog } = furnished;
  const table = operationTable(publish(blog, "Newcomer", ["Hello"]).url);
  const { paths } = JSON.parse((await people.visitor.request("/api/v1/openapi.json")).text);
  const described = Object.values(paths).flatMap((path) => Object.values(path).map(({ operationId }) => operationId));
  expect(Object.keys(table).sort(), "e2e/support/operations.ts").toEqual(described.sort());

  for (const [name, [allowed, line, body, given]] of Object.entries(table)) {
    const [method, path] = line.split(" ");
    const ask = async (who, kind?) => {
      const headers = kind ? { authorization: `Bearer ${who}-${kind}` } : {};
      return (await people[who].request(`/api/v1${path}`, { method, headers, body: JSON.stringify(body) })).status;
    };
    const expectAll = (roles, kind, status) =>
      Promise.all(roles.map(async (who) => expect.soft(await ask(who, kind), `${name}: ${who}, ${kind}`).toBe(status)));

    await planet.sql.unsafe(`${GIVE_TOKENS}; delete from rate_limits`);
    const before = await furnished.fingerprint("access_tokens");
    await expectAll(EVERYONE, undefined, allowed === EVERYONE ? 200 : 401);
    await expectAll(["suspended"], "full", 401);
    await expectAll(
      SIGNED_IN.filter((who) => !allowed.includes(who)),
      "full",
      403,
    );
    if (allowed === MODERATORS) await expectAll(MODERATORS, "plain", 403);
    const holders = SIGNED_IN.filter((who) => allowed.includes(who));
    await expectAll(holders, "readonly", method === "GET" ? 200 : 403);
    expect.soft(await furnished.fingerprint("access_tokens"), name).toBe(before);
    if (method === "GET") continue;

    for (const who of holders) {
      await planet.sql.unsafe(`${GIVE_TOKENS}; ${given?.replace("WHO", who) ?? ""}`);
      expect.soft(await ask(who, "full"), `${name}: ${who}`).toBeLessThan(300);
      await furnished.restore();
    }
  }
});

test("an owner cannot use their own blog's forms for what only a moderator may do", async ({ furnished }) => {
  const { owner, neighbour } = furnished.people;
  const before = await furnished.fingerprint();
  const suspend = await owner.act("blogs/[slug]/manage#setState", { id: 1, change: "suspend", reason: "Mine" });
  const release = await neighbour.act("blogs/[slug]/manage#settleHeld", { id: 2, verdict: "release", throughId: 1000 });
  for (const { refusal } of [suspend, release]) expect(refusal).toMatch(/only a moderator/i);
  expect(await furnished.fingerprint()).toBe(before);
});

test("a form that another site posts is refused", async ({ furnished, page, context }) => {
  const { blog, people, planet } = furnished;
  await furnished.signIn(context, "admin");
  const before = await furnished.fingerprint();
  for (const headers of [{ origin: blog.origin }, { origin: "null" }, { origin: "null", "x-orrery-secured": "yes" }])
    expect((await people.admin.act("admin/categories#remove", { id: 1 }, headers)).status).toBe(403);

  // Another port of the same host is the hardest case, because the browser sends the planet's cookie along.
  const form = `<form method="post" enctype="multipart/form-data" action="${planet.origin}/">
    <input type="hidden" name="$ACTION_ID_${builtActions().get("signin#signOut")}"><button>Send</button></form>`;
  await page.goto(blog.serve("/form", { headers: { "content-type": "text/html" }, body: form }));
  await page.getByRole("button").click();
  await expect(page.getByText("sent from another site")).toBeVisible();
  expect(await furnished.fingerprint()).toBe(before);
});

test("no address that a form or link carries leads to another site", async ({
  furnished: { people, blog, planet },
}) => {
  const { host } = new URL(blog.origin);
  const account = { email: "reader@example.org", password: PASSWORD };
  for (const next of [blog.origin, `//${host}`, `/\\${host}`, `/\t/${host}`, `/.//${host}`]) {
    const answers = [
      await people.visitor.act("signin#signInByPassword", { ...account, next }),
      await people.reader.act("_river#readOrSave", { mark: "save:1", back: next }),
      await people.owner.act("blogs/[slug]/claim#claim", { id: 1, slug: next }),
    ];
    for (const { to = "nowhere:" } of answers) expect(new URL(to, planet.origin).origin, next).toBe(planet.origin);
  }
});

test("feed checks, Check now, reports and search are limited, whatever X-Forwarded-For claims", async ({
  furnished,
}) => {
  const { visitor, reader, owner } = furnished.people;
  const limits: [string, number, (headers) => Promise<{ text: string }>][] = [
    ["feed checks", 60, (headers) => reader.request("/submit?address=", { headers })],
    ["checks of this blog", 3, (headers) => owner.act("blogs/[slug]/manage#check", { id: 1 }, headers)],
    ["reports", 10, (headers) => reader.act("posts/[id]/options#report", { id: 1, problem: "Spam" }, headers)],
    ["searches", 60, (headers) => visitor.request("/search?q=nothing", { headers })],
  ];
  for (const [what, limit, attempt] of limits) {
    const attempts = Array.from({ length: limit + 2 }, (_, n) => attempt({ "x-forwarded-for": `192.0.2.${n}` }));
    const refused = (await Promise.all(attempts)).filter(({ text }) => text.includes(`Too many ${what}. Try again in`));
    expect(refused.length, what).toBe(2);
  }
});
