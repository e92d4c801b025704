// Bundled on its own. The threads of threads.ts call these by name.
import { constants, getPriority, setPriority } from "node:os";

// On Linux this lowers one thread, so that parsing gives way to serving and storing.
if (process.platform === "linux") setPriority(Math.min(constants.priority.PRIORITY_LOW, getPriority() + 5));

export { readPageHead } from "@/lib/feeds/page-head";
export { prepareFeed, prepareStoredBody } from "./prepare";
