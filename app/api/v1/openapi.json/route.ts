import { openApiDocument } from "@/lib/api/rest/openapi";
import { loadPlanet } from "@/lib/planet/settings";
import { respondWith } from "@/lib/syndication/respond";

export async function GET(request: Request): Promise<Response> {
  const body = JSON.stringify(openApiDocument((await loadPlanet()).name));
  return respondWith(request, { body, type: "application/json" });
}
