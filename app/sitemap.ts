import type { MetadataRoute } from "next";
import { sitemapAddresses } from "@/lib/syndication/sitemap";

export const dynamic = "force-dynamic";

export default async function sitemap(): Promise<MetadataRoute.Sitemap> {
  return (await sitemapAddresses()).map((url) => ({ url }));
}
