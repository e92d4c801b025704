import { LRUCache } from "lru-cache";
import unhomoglyph from "unhomoglyph";
import { fold } from "./words";

const UNSEEN = /[\s\p{P}\p{C}\p{Default_Ignorable_Code_Point}\u2800]/gu;

function skeleton(text: string): string {
  return fold(unhomoglyph(fold(unhomoglyph(text.normalize("NFKD").replace(UNSEEN, "")))));
}

// A capital I passes for an l, and a small one does not, so a name has a shape as written and one in each case.
const shapes = new LRUCache<string, string[]>({
  max: 20_000,
  memoMethod: (name) => [name, fold(name), name.toUpperCase()].map(skeleton),
});

/** True when a reader could take one name for the other, whatever the case, spacing, punctuation, accents or script. */
export function lookAlike(first: string, second: string): boolean {
  const others = shapes.memo(second);
  return first === second || shapes.memo(first).some((shape) => shape !== "" && others.includes(shape));
}
