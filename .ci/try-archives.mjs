// Moves the corpus's made-up planet in from each of its archives, twice, and looks at the river.
import { join } from "node:path";
import { report, startPlanet } from "../../shared/tools/product.mjs";

const folder = process.argv[2];
const moves = [
  ["config.ini", "venus-cache"],
  ["planet.db", "planet.db"],
];
const failures = [];
for (const [list, archive] of moves) {
  const planet = await startPlanet();
  try {
    await planet.run(["import", join(folder, list)]);
    await planet.run(["import-posts", join(folder, archive)]);
    await planet.run(["import-posts", join(folder, archive)]);
    const titles = (await planet.items("/feed.json")).map(({ title }) => title).join();
    if (titles !== "Cones,Catkins") failures.push(`${archive} gave ${titles}`);
  } finally {
    await planet.stop();
  }
}
report("archives", moves.length, failures);
