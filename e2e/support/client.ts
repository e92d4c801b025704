import { readFileSync } from "node:fs";
import { join } from "node:path";
import { encodeReply } from "next/dist/compiled/react-server-dom-webpack/client.edge.js";
import { packageRoot } from "@/lib/base/package-root";
import { ROUTES } from "./routes";

export type Fields = Record<string, string | number | Blob>;

function manifest(file: string) {
  return JSON.parse(readFileSync(join(packageRoot(), ".next", file), "utf8"));
}

export function builtRoutes(kind: "page" | "" = ""): string[] {
  const files = Object.entries<string>(manifest("app-path-routes-manifest.json"));
  // Next's page for a crash has no address of its own.
  return files.flatMap(([file, route]) => (file.endsWith(kind) && route !== "/_global-error" ? route : []));
}

/** The id of each Server Action in the build, by a name such as "moderate#decideOne". */
export function builtActions(): Map<string, string> {
  const actions = Object.entries<Record<string, string>>(manifest("server/server-reference-manifest.json").node);
  const folderOf = (file: string) => file.replace(/^app\/|\/actions\.tsx?$/g, "");
  return new Map(actions.map(([id, { filename, exportedName }]) => [`${folderOf(filename)}#${exportedName}`, id]));
}

/** These take a form alone. All others take the form's last state first. */
const STATELESS = [
  "_language#switchLanguage",
  "_river#readOrSave",
  "_river#switchView",
  "_river#followFromPost",
  "_river#undoFollow",
  "_river#unfoldPost",
  "timeline#switchOrder",
  "signin#signOut",
  "timeline#markAll",
];

/** Asks a planet what a browser could, whether or not any page offers it. */
export class Client {
  private readonly actions = builtActions();

  constructor(
    readonly origin: string,
    readonly cookie = "",
  ) {}

  async request(path: string, init: RequestInit = {}) {
    const headers = { cookie: this.cookie, ...init.headers };
    const response = await fetch(this.origin + path, { ...init, headers, redirect: "manual" });
    const to = response.headers.get("location") ?? response.headers.get("x-action-redirect")?.split(";")[0];
    return { status: response.status, headers: response.headers, to, text: await response.text() };
  }

  /** Calls a Server Action from the page beside which it is defined. */
  async act(name: string, fields: Fields = {}, headers: Record<string, string> = {}) {
    const form = new FormData();
    for (const [key, value] of Object.entries(fields)) form.set(key, value instanceof Blob ? value : String(value));
    const route = `/${name.split("#")[0].replace(/^_\w+/, "")}`;
    const answer = await this.request(ROUTES[route].at ?? route, {
      method: "POST",
      headers: { "next-action": this.actions.get(name), origin: this.origin, ...headers },
      body: await encodeReply(STATELESS.includes(name) ? [form] : [{}, form]),
    });
    return { ...answer, refusal: answer.text.match(/"error":\{"message":"(.*?)"/)?.[1] };
  }
}
