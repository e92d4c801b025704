import { guarded } from "@/lib/server/request/guard";
import { followsOpml } from "@/lib/syndication/opml";

export async function GET(): Promise<Response> {
  return new Response(await guarded(followsOpml), {
    headers: {
      "content-type": "text/x-opml; charset=utf-8",
      "content-disposition": "attachment",
      "cache-control": "private, no-store",
    },
  });
}
