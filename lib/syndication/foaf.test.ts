import { expect, test } from "vitest";
import { makeBlog } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { readWithPython } from "@/test/python";
import { membersFoaf } from "./foaf";

useDatabase();

const AGENTS = `
from xml.etree.ElementTree import parse
agents = parse(sys.stdin.buffer).iter("{http://xmlns.com/foaf/0.1/}Agent")
print(json.dumps([[agent.findtext("{*}name"), *agent.find(".//{*}channel").attrib.values()] for agent in agents]))`;

test("each member is an agent with its name and feed", async (context) => {
  const { name, feedUrl } = await makeBlog("A & <B>");
  expect(readWithPython(context, AGENTS, await membersFoaf())).toEqual([[name, feedUrl]]);
});
