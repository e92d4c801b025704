import { LRUCache } from "lru-cache";
import { RE2JS, RE2JSException } from "re2js";
import { phrase, type Wording } from "@/lib/base/messages/wording";

const MAX_PATTERN_LENGTH = 1000;
// Matching takes at worst the size of the program times the length of the text, so both have a limit.
const MAX_PROGRAM_SIZE = 1000;
const MAX_TEXT_LENGTH = 200_000;

const compiled = new LRUCache<string, RE2JS>({ max: 100 });

function compile(line: string): RE2JS {
  const expression = compiled.get(line) ?? RE2JS.compile(line, RE2JS.MULTILINE);
  compiled.set(line, expression);
  return expression;
}

/** Why this cannot be a filter's regular expression, or null if it can. */
export function patternProblem(pattern: string): Wording | null {
  if (pattern.length > MAX_PATTERN_LENGTH) return phrase("feeds.patternTooLong", { limit: MAX_PATTERN_LENGTH });
  try {
    const size = pattern.split("\n").reduce((sum, line) => sum + compile(line).programSize(), 0);
    return size > MAX_PROGRAM_SIZE ? phrase("feeds.patternRepeats") : null;
  } catch (error) {
    if (!(error instanceof RE2JSException)) throw error;
    return /\(\?<?[=!]|\\[1-9]|\(\?P=/.test(pattern)
      ? phrase("feeds.patternLooksAround")
      : phrase("feeds.patternInvalid", { detail: error.message.replace("error parsing regexp: ", "") });
  }
}

/** A pattern of several lines, which only Planet Venus's lists have, matches when every line does. */
export function matchesPattern(pattern: string, text: string): boolean {
  const opening = text.slice(0, MAX_TEXT_LENGTH);
  return pattern.split("\n").every((line) => compile(line).test(opening));
}
