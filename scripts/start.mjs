// `npm start` and `npm run dev`. The planet runs in this very process, so that signals reach it.
import { buildIfStale, bundle, installIfMissing } from "./steps.mjs";

installIfMissing();
if (process.argv.includes("--dev")) bundle();
else buildIfStale();
process.argv.splice(2, 0, "start");
await import("../bin/orrery.js");
