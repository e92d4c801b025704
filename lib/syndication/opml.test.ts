import { expect, test } from "vitest";
import { followOrMute, followPicked } from "@/lib/readers/edit-follows";
import { makeBlog, makeCategory } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { readWithPython } from "@/test/python";
import { followsOpml, membersOpml } from "./opml";

useDatabase();

const OUTLINES = `
from xml.etree.ElementTree import parse
tree = lambda parent: {each.get("text"): each.get("xmlUrl") or tree(each) for each in parent}
print(json.dumps(tree(parse(sys.stdin.buffer).find("body"))))`;

test("members are listed by category, whatever their names", async (context) => {
  const [inside, loose] = [await makeBlog('"A" & <B>'), await makeBlog("Loose")];
  await makeBlog("Suspended", null, { state: "suspended" });
  const category = await makeCategory("People", [inside]);
  const People = { [inside.name]: inside.feedUrl };
  expect(readWithPython(context, OUTLINES, await membersOpml())).toEqual({ People, Loose: loose.feedUrl });
  expect(readWithPython(context, OUTLINES, await membersOpml(category))).toEqual({ People });
});

test("a reader's follows are their blogs and their categories' blogs, less the muted", async (context) => {
  const [kept, muted, single] = [
    await makeBlog("Kept"),
    await makeBlog("Muted"),
    await makeBlog("Single"),
    await makeBlog("Other"),
  ];
  const actor = await makeUser();
  await followPicked(actor, [(await makeCategory("People", [kept, muted])).id], [single.id]);
  await followOrMute(actor, { kind: "blog", name: String(muted.id) }, "mute");
  expect(readWithPython(context, OUTLINES, await followsOpml(actor))).toEqual({
    People: { Kept: kept.feedUrl },
    Single: single.feedUrl,
  });
});
