import { afterEach, expect, test } from "vitest";
import { db } from "@/db/client";
import { fetches } from "@/db/schema";
import { entry, feedXml, makeBlog, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { worded } from "@/test/wording";
import { refreshBlogs } from "./refresh-blogs";

useDatabase();

const LOSE_CONNECTION = "perform pg_terminate_backend(pg_backend_pid())";
const REFUSE_ROW = "raise 'refused'";
const refreshDue = () => refreshBlogs({ which: "due" });

/** A due blog, whose first attempts at storing a post end in this fault. */
async function blogWithFault(fault, attempts) {
  const blog = await makeBlog("Blog");
  blog.site.serve("/feed", feedXml([entry("Post")]));
  // A sequence, because it keeps its count through a rollback.
  await db().execute(`
    create schema fault;
    create sequence fault.attempts;
    create function fault.strike() returns trigger language plpgsql as $$ begin
      if nextval('fault.attempts') <= ${attempts} then ${fault}; end if;
      return new;
    end $$;
    create trigger strike before insert on posts for each row execute function fault.strike()`);
  return blog;
}

afterEach(() => db().execute("drop schema fault cascade"));

test.each([LOSE_CONNECTION, REFUSE_ROW])("one fault in storing costs no second fetch: %s", async (fault) => {
  const blog = await blogWithFault(fault, 1);
  expect(await refreshDue()).toMatchObject({ newPosts: 1, failures: [] });
  expect(blog.site.requests).toHaveLength(1);
});

test("a database that goes away is never the feed's failure, and the blog stays due", async () => {
  const blog = await blogWithFault(LOSE_CONNECTION, 2);
  await expect(refreshDue()).rejects.toThrow();
  expect(await blog.row()).toMatchObject({ failures: 0, leaseId: null });
  expect(await db().$count(fetches)).toBe(0);
  await refreshDue();
  expect(await titles()).toEqual(["Post"]);
});

test("a feed that the database keeps refusing fails alone, and backs off", async () => {
  await blogWithFault(REFUSE_ROW, 2);
  expect(worded((await refreshDue()).failures)).toMatchObject([{ message: expect.stringMatching(/fault of its own/) }]);
  expect((await refreshDue()).checked).toBe(0);
  expect(await titles()).toEqual([]);
});
