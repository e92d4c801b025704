/** Hours from UTC. Where an abbreviation has several meanings, RFC 822's or else the commonest is taken. */
const ABBREVIATIONS: [number, string][] = [
  [-10, "hst"],
  [-9, "akst"],
  [-8, "pst pt akdt"],
  [-7, "mst mt pdt"],
  [-6, "cst ct mdt"],
  [-5, "est et cdt cot pet"],
  [-4, "edt ast clt vet"],
  [-3.5, "nst"],
  [-3, "adt brt art clst uyt"],
  [-2.5, "ndt"],
  [-2, "brst"],
  [0, "z ut utc gmt wet"],
  [1, "cet met mez bst west wat"],
  [2, "cest mest mesz eet sast cat"],
  [3, "eest msk eat idt trt"],
  [3.5, "irst"],
  [4, "msd gst"],
  [5, "pkt"],
  [5.5, "ist"],
  [5.75, "npt"],
  [7, "wib ict"],
  [8, "hkt sgt pht myt awst wita"],
  [9, "jst kst wit"],
  [9.5, "acst"],
  [10, "aest"],
  [10.5, "acdt"],
  [11, "aedt"],
  [12, "nzst"],
  [13, "nzdt"],
];
const OFFSETS = new Map(ABBREVIATIONS.flatMap(([hours, names]) => names.split(" ").map((name) => [name, hours * 60])));

/** Minutes from UTC of the zone that lower-case text names, at about the instant `near`. Null if it names none. */
export function zoneOffset(text: string, near: number): number | null {
  const numeric = /([+-]) ?(\d{1,2}):?(\d\d)(?!\d)/.exec(text) ?? /([+-]) ?(\d{1,2})(?!\d)/.exec(text);
  if (numeric) {
    const minutes = Number(numeric[2]) * 60 + Number(numeric[3] ?? 0);
    if (minutes <= 15 * 60) return numeric[1] === "-" ? -minutes : minutes;
  }
  const region = /[a-z]+\/[a-z_/]+/.exec(text)?.[0];
  if (region) return regionOffset(region, near);
  const words = text.match(/[a-z]+/g) ?? [];
  const spelledOut = words.at(-1) === "time" ? [words.map((word) => word[0]).join("")] : [];
  return [...words, ...spelledOut].map((word) => OFFSETS.get(word)).find((offset) => offset !== undefined) ?? null;
}

function regionOffset(timeZone: string, near: number): number | null {
  try {
    const format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
    const offsetAt = (instant: number): number =>
      zoneOffset(format.format(instant).split("GMT")[1] ?? "", instant) ?? 0;
    return offsetAt(near - offsetAt(near) * 60_000);
  } catch {
    return null;
  }
}
