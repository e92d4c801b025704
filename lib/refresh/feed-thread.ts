// Bundled on its own. The threads of threads.ts call these by name.
import { lowerThreadPriority } from "@/lib/base/priority";

lowerThreadPriority();

export { findArticle } from "@/lib/feeds/article";
export { readPageHead } from "@/lib/feeds/page-head";
export { prepareFeed, prepareStoredBody } from "@/lib/posts/prepare";
