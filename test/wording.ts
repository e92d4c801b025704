import { inEnglish } from "@/lib/base/messages/translator";

/** The same value, with every phrase in it said in English. */
export function worded(value) {
  if (Array.isArray(value)) return value.map(worded);
  if (value?.constructor !== Object) return value;
  if (/^\w+\.\w/.test(value.key) && Object.keys(value).every((name) => /^(key|values)$/.test(name)))
    return inEnglish(value);
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, worded(part)]));
}
