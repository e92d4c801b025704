import type { MetadataRoute } from "next";
import { ICON_SIZES } from "@/lib/pictures/planet-icon";
import { descriptionIn, planetTranslator } from "@/lib/planet/about";
import { loadPlanet } from "@/lib/planet/settings";

export const dynamic = "force-dynamic";

export default async function manifest(): Promise<MetadataRoute.Manifest> {
  const planet = await loadPlanet();
  return {
    name: planet.name,
    description: descriptionIn(planet, planetTranslator(planet)),
    start_url: "/timeline",
    scope: "/",
    display: "standalone",
    theme_color: planet.accent,
    background_color: "#fdfcfa",
    icons: ICON_SIZES.map((size) => ({ src: `/icons/${size}.png`, sizes: `${size}x${size}`, type: "image/png" })),
  };
}
