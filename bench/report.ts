type Target = { atLeast: number } | { atMost: number };

function figure(value: number): string {
  return value.toLocaleString("en", { maximumSignificantDigits: 3 });
}

export function withUnit(value: number, unit: string): string {
  return `${figure(value)} ${unit}`;
}

export function printHeader(): void {
  console.log("| Work | Orrery | Against | Ratio | Target | Met |\n|---|---|---|---|---|---|");
}

/** A row of a Markdown table. A missed target makes the benchmark exit with 1. */
export function printRow(work: string, own: string, against: string, ratio: number, target: Target): void {
  const met = "atLeast" in target ? ratio >= target.atLeast : ratio <= target.atMost;
  const wanted = "atLeast" in target ? `at least ${figure(target.atLeast)}` : `at most ${figure(target.atMost)}`;
  console.log(`| ${[work, own, against, figure(ratio), wanted, met ? "yes" : "**no**"].join(" | ")} |`);
  if (!met) process.exitCode = 1;
}

export function printLimit(work: string, value: number, unit: string, limit: number): void {
  printRow(work, withUnit(value, unit), withUnit(limit, unit), value / limit, { atMost: 1 });
}
