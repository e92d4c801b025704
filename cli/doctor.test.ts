import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { connection } from "@/db/client";
import { freePort } from "@/lib/base/ports";
import { runWorker } from "@/lib/worker/worker";
import { newFolder, runOrrery } from "@/test/command";
import { useDatabase } from "@/test/database";
import { TestSmtpServer } from "@/test/smtp-server";

useDatabase();

async function doctor(settings, folder = newFolder()) {
  const { code, stdout, stderr } = await runOrrery(folder, ["doctor"], settings);
  expect(stderr).toBe("");
  return { code, stdout, faults: stdout.match(/(?<=^MEND +)\S.*/gm) ?? [] };
}

test("a sound planet has nothing to mend, and is sent no mail", async () => {
  const [smtp, stop] = [await TestSmtpServer.start(), new AbortController()];
  const worker = runWorker([], stop.signal);
  onTestFinished(async () => {
    stop.abort();
    await Promise.all([worker, smtp.stop()]);
  });
  const workers = () => connection().client`
    select from pg_stat_activity where datname = current_database() and application_name = 'orrery worker'`;
  await expect.poll(workers, { timeout: 20_000 }).not.toEqual([]);
  const { code, stdout } = await doctor({ DATABASE_URL: connection().url, SMTP_URL: smtp.url, ORRERY_DATA_DIR: "." });
  for (const part of ["Settings", "Database", "Mail", "Worker"])
    expect(stdout).toMatch(new RegExp(`^ok +${part} `, "m"));
  expect(stdout).toMatch(/Disk .* MB free.*Nothing needs mending/s);
  expect(code).toBe(0);
  expect(smtp.received).toEqual([]);
});

test("each fault is named, and none hides the next", async () => {
  const folder = newFolder();
  writeFileSync(
    join(folder, ".env"),
    "ORRERY_URL=https://planet.example.org\nORRERY_TRUSTED_PROXY=127.0.0.1\nnonsense\n",
  );
  await connection().client`
    insert into blogs (slug, name, approved_url, feed_url, feed_key, feed_host, next_check_at)
    values ('late', 'Late', '', '', '', '', now() - interval '1 hour')`;
  const SMTP_URL = `smtp://me:hunter2@127.0.0.1:${await freePort()}`;
  const settings = { DATABASE_URL: connection().url, SMTP_URL, CRON_SECRET: "hunter2" };
  const { code, stdout, faults } = await doctor(settings, folder);
  const expected = [
    /Line 3/,
    /nearest is ORRERY_TRUSTED_PROXIES/,
    /one rate limit/,
    /^Mail /,
    /^Worker +1 blog fell due/,
  ];
  expect(faults).toEqual(expected.map((fault) => expect.stringMatching(fault)));
  expect(stdout).not.toContain("hunter2");
  expect(code).toBe(1);
});

test("a planet without a worker is told to start one", async () => {
  expect((await doctor({ DATABASE_URL: connection().url })).faults).toEqual([expect.stringContaining("No worker")]);
});

test("where there is no planet, it makes none", async () => {
  const folder = newFolder();
  expect((await doctor({}, folder)).faults).toEqual([expect.stringMatching(/^Database +There is no planet/)]);
  expect(readdirSync(folder)).toEqual([]);
});

test("every bad value is listed", async () => {
  expect((await doctor({ PORT: "many", SMTP_URL: "mail" })).faults).toEqual([
    expect.stringContaining("PORT must be"),
    expect.stringContaining("SMTP_URL must be"),
  ]);
});
