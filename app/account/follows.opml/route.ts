import { followsOpml } from "@/lib/syndication/opml";
import { guarded } from "@/lib/web/request/guard";

export async function GET(): Promise<Response> {
  return new Response(await guarded(followsOpml), {
    headers: {
      "content-type": "text/x-opml; charset=utf-8",
      "content-disposition": "attachment",
      "cache-control": "private, no-store",
    },
  });
}
