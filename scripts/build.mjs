import { buildIfStale, installIfMissing } from "./steps.mjs";

installIfMissing();
buildIfStale();
