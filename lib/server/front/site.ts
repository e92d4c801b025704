import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { connection } from "@/db/client";
import { config } from "@/lib/base/config";
import { log } from "@/lib/base/log";
import { PAGES_CHANGED_CHANNEL } from "@/lib/planet/page-changes";
import { unavailablePage } from "@/lib/web/plain-pages";
import { recordPeer } from "@/lib/web/request/client-address";
import type { Use } from "./encoding";
import { type Page, renderPage, sendPage } from "./page";
import { PageCache } from "./page-cache";
import { asPublicPage, asStaticFile, type PublicRequest } from "./public-request";
import { relay } from "./upstream";

const MEGABYTE = 2 ** 20;

function fail(response: ServerResponse, err: unknown): void {
  // Most often the client has left.
  log().debug({ err }, "A request was not answered");
  const page = unavailablePage(response.req.headers);
  if (response.headersSent) response.destroy();
  else response.writeHead(page.status, page.headers).end(page.body);
}

/** Answers from the cache what is the same for every visitor, and passes the rest to the renderer. */
export async function siteHandler(rendererPort: number, { cache }: { cache: boolean }): Promise<RequestListener> {
  const { host } = new URL(config().ORRERY_URL);
  const renderer = (use: Use) => (request: PublicRequest) =>
    renderPage(rendererPort, { path: request.path, headers: { ...request.headers, host } }, use);
  const pages = new PageCache({ maxBytes: 64 * MEGABYTE, render: renderer("often") });
  const files = new PageCache({ maxBytes: 16 * MEGABYTE, render: renderer("always"), lifetimeMs: Infinity });

  // While changes cannot be heard, no kept page can be trusted.
  let hearing = false;
  const setHearing = (value: boolean) => (): void => {
    hearing = value;
    pages.clear();
  };
  await connection().client.listen(
    PAGES_CHANGED_CHANNEL,
    () => pages.noteChange(),
    setHearing(true),
    setHearing(false),
  );

  function lookUp(request: IncomingMessage): Page | Promise<Page | null> | null {
    const page = hearing && asPublicPage(request);
    if (page) return pages.get(page);
    const file = asStaticFile(request);
    return file && files.get(file);
  }

  async function answerLater(
    request: IncomingMessage,
    response: ServerResponse,
    rendering: Promise<Page | null> | null,
  ) {
    const page = await rendering;
    if (page) return sendPage(page, request, response);
    recordPeer(request);
    request.headers["x-orrery-cache-hits"] = String(pages.hits);
    await relay(rendererPort, request, response);
  }

  return (request, response) => {
    // A whole address in place of a path asks for a proxy, which this is not.
    if (!request.url?.startsWith("/")) return void response.writeHead(400).end();
    const found = cache ? lookUp(request) : null;
    if (found && !(found instanceof Promise)) sendPage(found, request, response);
    else answerLater(request, response, found).catch((error) => fail(response, error));
  };
}
