import type { Endpoint } from "./endpoint";
import { MODERATING } from "./moderating";
import { PUBLIC } from "./public";
import { READING } from "./reading";
import { SUBMITTING } from "./submitting";

/** The keys are the operations' ids, which generated clients make into names, so they never change. */
export const ENDPOINTS: Record<string, Endpoint> = { ...PUBLIC, ...READING, ...SUBMITTING, ...MODERATING };
