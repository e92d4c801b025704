import { loadPlanet } from "@/lib/planet/settings";
import { absolute } from "@/lib/syndication/channel";

export const dynamic = "force-dynamic";

const PRIVATE_OR_ENDLESS = [
  "/account",
  "/admin",
  "/api/",
  "/moderate",
  "/reader/",
  "/saved",
  "/search",
  "/signin",
  "/signup",
  "/submit",
  "/timeline",
];

/** The admin's lines follow the planet's own, so those before a `User-agent` line count for every crawler. */
export async function GET(): Promise<Response> {
  const { robotsLines } = await loadPlanet();
  const rules = ["User-Agent: *", ...PRIVATE_OR_ENDLESS.map((path) => `Disallow: ${path}`), robotsLines];
  return new Response(`${rules.join("\n").trim()}\n\nSitemap: ${absolute("/sitemap.xml")}\n`, {
    headers: { "content-type": "text/plain; charset=utf-8" },
  });
}
