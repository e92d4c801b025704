import type { z } from "zod";
import type { Actor } from "@/lib/base/permissions";

export const API_ROOT = "/api/v1";

export interface Caller {
  /** Null without a token. */
  actor: Actor | null;
  /** The network address, which rate limits go by when there is no token. */
  client: string;
  url: URL;
}

/** One operation of the REST API. The router and the OpenAPI description both read it, so they cannot disagree. */
export interface Endpoint<Input extends z.ZodObject = z.ZodObject, Answer extends z.ZodType = z.ZodType> {
  method: "GET" | "POST" | "PUT" | "DELETE";
  /** Under `API_ROOT`. A part in braces is a field of `input`. */
  path: string;
  summary: string;
  description?: string;
  who: "anyone" | "reader" | "moderator";
  /** The fields that the path does not hold come from a POST's JSON body, or else from the query. */
  input: Input;
  /** What `run` gives is cut down to this, so a column that is not named here never gets out. Without it, 204. */
  answer?: Answer;
  status?: 201;
  run(input: z.output<Input>, caller: Caller): Promise<NoInfer<z.input<Answer>>>;
}

/** Checks `run` against the endpoint's two schemas. */
export function endpoint<Input extends z.ZodObject, Answer extends z.ZodType>(
  described: Endpoint<Input, Answer>,
): Endpoint {
  return described;
}

/** The name of the field that a part of a path stands for, if it does. */
export function fieldOf(part: string): string | undefined {
  return /^\{(\w+)\}$/.exec(part)?.[1];
}
