import { headlinesPage } from "@/lib/syndication/headlines";

export async function GET({ url, headers }: Request): Promise<Response> {
  const query = Object.fromEntries(new URL(url).searchParams);
  const { status, html } = await headlinesPage(query, headers.get("x-nonce"));
  return new Response(html, {
    status,
    headers: { "content-type": "text/html; charset=utf-8", "cache-control": "no-cache" },
  });
}
