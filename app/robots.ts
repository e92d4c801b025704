import type { MetadataRoute } from "next";
import { absolute } from "@/lib/syndication/channel";

export const dynamic = "force-dynamic";

const PRIVATE_OR_ENDLESS = [
  "/account",
  "/admin",
  "/api/",
  "/moderate",
  "/saved",
  "/search",
  "/signin",
  "/signup",
  "/submit",
  "/timeline",
];

export default function robots(): MetadataRoute.Robots {
  return { rules: { userAgent: "*", disallow: PRIVATE_OR_ENDLESS }, sitemap: absolute("/sitemap.xml") };
}
