// Bundled on its own. The threads of threads.ts call these by name.
import { constants, setPriority } from "node:os";

// On Linux this lowers one thread, so parsing takes only the time that serving and storing leave.
if (process.platform === "linux") setPriority(constants.priority.PRIORITY_LOW);

export { readPageHead } from "@/lib/feeds/page-head";
export { prepareFeed, prepareStoredBody } from "./prepare";
