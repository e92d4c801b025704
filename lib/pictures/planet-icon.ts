import sharp from "sharp";
import { loadPlanet } from "@/lib/planet/settings";
import { loadImage } from "./stored-images";

export const ICON_SIZES = [48, 192, 512];

function orrery(accent: string): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64" width="512" height="512">
    <rect width="64" height="64" rx="14" fill="${accent}"/>
    <circle cx="32" cy="32" r="19" fill="none" stroke="#fff" stroke-width="3" opacity=".7"/>
    <circle cx="32" cy="32" r="8" fill="#fff"/><circle cx="45.4" cy="18.6" r="5.5" fill="#fff"/></svg>`;
}

/** A square PNG for tabs and home screens: the logo, or else an orrery in the planet's colour. */
export async function planetIcon(size: number): Promise<Buffer> {
  const { logoId, accent } = await loadPlanet();
  const source = (logoId && (await loadImage(logoId))) || Buffer.from(orrery(accent));
  return sharp(source).resize(size, size, { fit: "contain", background: "#0000" }).png().toBuffer();
}
