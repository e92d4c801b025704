import { z } from "zod";
import { createDocument, type ZodOpenApiOperationObject, type ZodOpenApiPathsObject } from "zod-openapi";
import { absolute } from "@/lib/syndication/channel";
import { API_ROOT, type Endpoint, fieldOf } from "./endpoint";
import { ENDPOINTS } from "./endpoints";
import { PROBLEM_TYPE, problemSchema } from "./problems";

const TAGS = {
  anyone: { name: "Public", description: "These need no token." },
  reader: { name: "Reader", description: "These need a token. A read-only one may only GET." },
  moderator: { name: "Moderator", description: "These need a token that was made with a moderator’s powers." },
};

function responsesOf({ method, answer, status }: Endpoint): ZodOpenApiOperationObject["responses"] {
  const problem = { content: { [PROBLEM_TYPE]: { schema: problemSchema } } };
  const failures = {
    "4XX": { ...problem, description: "Refused. A 429 has `Retry-After`." },
    "5XX": { ...problem, description: "The planet failed." },
  };
  if (!answer) return { 204: { description: "Done." }, ...failures };
  const done = { description: "Done.", content: { "application/json": { schema: answer } } };
  if (method !== "GET") return { [status ?? 200]: done, ...failures };
  return {
    200: { ...done, headers: z.object({ ETag: z.string() }) },
    304: { description: "Nothing has changed since the `ETag` in `If-None-Match`." },
    ...failures,
  };
}

function operationOf(operationId: string, endpoint: Endpoint): ZodOpenApiOperationObject {
  const { method, path, summary, description, who, input } = endpoint;
  const pathFields = path.split("/").map(fieldOf);
  const fields = (inPath: boolean): z.ZodObject =>
    z.object(Object.fromEntries(Object.entries(input.shape).filter(([name]) => pathFields.includes(name) === inPath)));
  return {
    ...{ operationId, summary, description },
    tags: [TAGS[who].name],
    security: who === "anyone" ? [{}, { token: [] }] : [{ token: [] }],
    requestParams: { path: fields(true), ...(method !== "POST" && { query: fields(false) }) },
    ...(method === "POST" && { requestBody: { content: { "application/json": { schema: fields(false).strict() } } } }),
    responses: responsesOf(endpoint),
  };
}

/** Made from the schemas that check each request and cut each answer. */
export function openApiDocument(planetName: string): object {
  const paths: ZodOpenApiPathsObject = {};
  for (const [id, endpoint] of Object.entries(ENDPOINTS)) {
    const path = API_ROOT + endpoint.path;
    paths[path] = { ...paths[path], [endpoint.method.toLowerCase()]: operationOf(id, endpoint) };
  }
  const token = { type: "http", scheme: "bearer", description: "Made on the planet, under Account, Apps." } as const;
  return createDocument(
    {
      openapi: "3.1.0",
      info: { title: planetName, version: "1", description: "The REST API of a planet that runs Orrery." },
      servers: [{ url: absolute("") }],
      tags: Object.values(TAGS),
      components: { securitySchemes: { token } },
      paths,
    },
    {
      // Answers may gain fields, which must not break a client that was generated from this.
      override: ({ jsonSchema, io }) => {
        if (io === "output" && jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
      },
    },
  );
}
