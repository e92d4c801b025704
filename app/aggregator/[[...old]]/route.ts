import { absolute } from "@/lib/syndication/channel";
import { pathForDrupal } from "@/lib/syndication/drupal";
import { noSuchFeed } from "@/lib/syndication/respond";

export async function GET(_request: Request, { params }: { params: Promise<{ old?: string[] }> }): Promise<Response> {
  const path = await pathForDrupal((await params).old ?? []);
  return path ? Response.redirect(absolute(path), 301) : noSuchFeed();
}
