type Rgb = number[];

// The panel colours of app/styles/site.css: the hardest backgrounds that accent text sits on.
const LIGHT_PANEL = [0xf4, 0xf2, 0xed];
const DARK_PANEL = [0x21, 0x21, 0x27];
const LIGHT_CONTRAST = 4.8;
const DARK_CONTRAST = 6;

function luminance(colour: Rgb): number {
  const [red = 0, green = 0, blue = 0] = colour
    .map((channel) => channel / 255)
    .map((channel) => (channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(first: Rgb, second: Rgb): number {
  const ratio = (luminance(first) + 0.05) / (luminance(second) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

function shiftUntilReadable(colour: Rgb, towards: number, background: Rgb, wanted: number): string {
  let shifted = colour;
  for (let share = 0.04; contrast(shifted, background) < wanted && share <= 1; share += 0.04) {
    shifted = colour.map((channel) => Math.round(channel + (towards - channel) * share));
  }
  return `#${Buffer.from(shifted).toString("hex")}`;
}

/** The admin's colour, darkened and lightened just enough to be read as text in each theme. */
export function readableAccents(hex: string): { onLight: string; onDark: string } {
  const colour = [...Buffer.from(hex.slice(1), "hex")];
  return {
    onLight: shiftUntilReadable(colour, 0, LIGHT_PANEL, LIGHT_CONTRAST),
    onDark: shiftUntilReadable(colour, 255, DARK_PANEL, DARK_CONTRAST),
  };
}
