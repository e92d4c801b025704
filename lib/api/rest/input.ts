import type { z } from "zod";
import { Refusal } from "@/lib/base/refusal";
import { notFound } from "../refusals";
import { readBody } from "../request-body";
import type { Endpoint } from "./endpoint";

/** The declared type is not looked at: curl calls JSON a form, and without cookies no type is a danger. */
async function jsonBody(request: Request): Promise<object> {
  const text = new TextDecoder().decode(await readBody(request)).trim();
  try {
    const value: unknown = JSON.parse(text || "{}");
    if (value instanceof Object && !Array.isArray(value)) return value;
  } catch {
    // Broken JSON earns the same advice as JSON of the wrong kind.
  }
  throw new Refusal("The body is not a JSON object. Send one, in UTF-8.");
}

/** An empty parameter counts as absent, so that a loop can start with an empty cursor. */
function query({ url }: Request): object {
  const given = [...new URL(url).searchParams].filter(([, value]) => value !== "");
  const seen = new Set<string>();
  for (const [name] of given) {
    if (seen.has(name)) throw new Refusal(`Give ${name} only once.`, name);
    seen.add(name);
  }
  return Object.fromEntries(given);
}

function refusalFor(issue: z.core.$ZodIssue): Refusal {
  if (issue.code === "unrecognized_keys")
    return new Refusal(
      `There is no field “${issue.keys[0]}” here. Check its spelling, or leave it out.`,
      issue.keys[0],
    );
  const field = issue.path.join(".");
  return new Refusal(issue.code === "custom" ? issue.message : `Check ${field}. ${issue.message}.`, field);
}

/** Unlike a form's, every mistake here is its sender's, so each is refused with its field's name. */
export async function readInput(
  request: Request,
  { method, input }: Endpoint,
  inPath: Record<string, string>,
): Promise<Record<string, unknown>> {
  // A misspelt field of a body could change what is done, as when it was meant to narrow “mark all read”.
  const [schema, given] = method === "POST" ? [input.strict(), await jsonBody(request)] : [input, query(request)];
  const { data, error } = schema.safeParse({ ...given, ...inPath });
  const [issue] = error?.issues ?? [];
  if (!issue) return data ?? {};
  if (Object.hasOwn(inPath, String(issue.path[0]))) notFound("address");
  throw refusalFor(issue);
}
