import { nameKey } from "./words";

/** "My Topic" gives `my-topic`, or `my-topic-2` when that is taken. The result is added to `taken`. */
export function freeSlug(name: string, taken: Set<string>): string {
  const words = nameKey(name.replace(/['’]/g, "")).replace(/[+#]/g, "");
  const base = [...words].slice(0, 60).join("").replace(/-+$/, "") || "unnamed";
  let slug = base;
  for (let suffix = 2; taken.has(slug); suffix++) slug = `${base}-${suffix}`;
  taken.add(slug);
  return slug;
}
