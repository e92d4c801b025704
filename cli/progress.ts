const WIDTH = 30;
const PLAIN_EVERY_MS = 3000;

/** Progress on standard error: a bar on a terminal, and elsewhere a line every few seconds. */
export function progressBar(label: string): (done: number, total: number) => void {
  let lastLine = performance.now();
  return (done, total) => {
    if (process.stderr.isTTY) {
      const bar = "█".repeat(Math.round((done / total) * WIDTH)).padEnd(WIDTH, "░");
      process.stderr.write(`\r${label} ${bar} ${done}/${total}${done === total ? "\n" : ""}`);
    } else if (performance.now() - lastLine >= PLAIN_EVERY_MS) {
      lastLine = performance.now();
      console.error(`${label}: ${done} of ${total}`);
    }
  };
}
