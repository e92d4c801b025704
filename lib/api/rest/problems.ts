// Errors as the problem details of RFC 9457.

import { STATUS_CODES } from "node:http";
import { z } from "zod";
import { failureOf } from "../refusals";

export const PROBLEM_TYPE = "application/problem+json";

export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string().describe("The cause and what to do, in words for a person."),
    field: z.string().optional().describe("The parameter or field at fault."),
  })
  .meta({ id: "Problem" });

export function problemResponse(error: unknown): Response {
  const { status, message, field, headers } = failureOf(error);
  const title = STATUS_CODES[status] ?? "Error";
  const problem: z.input<typeof problemSchema> = { type: "about:blank", title, status, detail: message, field };
  return Response.json(problem, {
    status,
    headers: { ...headers, "content-type": PROBLEM_TYPE, ...(status === 401 && { "www-authenticate": "Bearer" }) },
  });
}
