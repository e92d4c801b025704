import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readableAccents } from "./accent";

const [, lightPanel, darkPanel] = readFileSync("app/styles/site.css", "utf8").match(
  /--color-panel: light-dark\((#\w+), (#\w+)\)/,
);

/** WCAG's relative luminance, with its allowance for glare. */
function brightness(hex) {
  const [r, g, b] = [...Buffer.from(hex.slice(1), "hex")].map((c) =>
    c <= 10 ? c / 3294.6 : ((c / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
}

test("any accent can be read on the panels of both themes", () => {
  const property = fc.property(fc.stringMatching(/^#[0-9a-f]{6}$/), (accent) => {
    const { onLight, onDark } = readableAccents(accent);
    expect(brightness(lightPanel) / brightness(onLight)).toBeGreaterThan(4.5);
    expect(brightness(onDark) / brightness(darkPanel)).toBeGreaterThan(4.5);
  });
  fc.assert(property, { seed: 4, examples: [["#ffffff"], ["#000000"], ["#ffff00"]] });
});

test("an accent that can be read is left as it is", () => {
  expect(readableAccents("#003366").onLight).toBe("#003366");
});
