import type { MetadataRoute } from "next";
import { ICON_SIZES } from "@/lib/pictures/planet-icon";
import { loadPlanet } from "@/lib/planet/settings";

export const dynamic = "force-dynamic";

export default async function manifest(): Promise<MetadataRoute.Manifest> {
  const { name, description, accent } = await loadPlanet();
  return {
    name,
    description,
    start_url: "/timeline",
    scope: "/",
    display: "standalone",
    theme_color: accent,
    background_color: "#fdfcfa",
    icons: ICON_SIZES.map((size) => ({ src: `/icons/${size}.png`, sizes: `${size}x${size}`, type: "image/png" })),
  };
}
