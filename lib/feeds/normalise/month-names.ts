/** Where two languages share a spelling, the earlier one wins. */
const LOCALES =
  `en fr de es pt it nl sv da nb fi is pl cs sk sl hr hu ro bg ru uk be sr sr-Latn mk el tr ca gl eu et lv lt
  sq id ms af cy ga eo he ar ar-SY fa hi bn ta th ka hy`.split(/\s+/);

let months: Map<string, number> | undefined;

/** Lower case, without accents or dots. */
function bare(word: string): string {
  return word
    .normalize("NFD")
    .replace(/[\u0300-\u036f.]/g, "")
    .toLowerCase();
}

function namesIn(locale: string): [string, number][] {
  const styles: Intl.DateTimeFormatOptions[] = [{ month: "long" }, { month: "short" }];
  // Many languages inflect a month's name after a day's number.
  return [...styles, ...styles.map((style) => ({ ...style, day: "numeric" as const }))].flatMap((style) => {
    const format = new Intl.DateTimeFormat(locale, { ...style, calendar: "gregory", timeZone: "UTC" });
    return Array.from({ length: 12 }, (_, month): [string, number] => {
      const name = format.formatToParts(Date.UTC(2001, month, 15)).find(({ type }) => type === "month")?.value;
      return [bare(name ?? ""), month + 1];
    });
  });
}

function allMonths(): Map<string, number> {
  const names = LOCALES.flatMap(namesIn);
  const clipped = [4, 3].flatMap((length) =>
    names.map(([name, month]): [string, number] => [name.slice(0, length), month]),
  );
  const legacy: [string, number][] = [
    ["mrz", 3],
    ["maerz", 3],
  ];
  return new Map([...names, ...legacy, ...clipped].reverse());
}

const ENGLISH = new Map(namesIn("en"));

export function englishMonth(word: string): number | undefined {
  return ENGLISH.get(word);
}

/** The month, from 1, that a word names in any of some fifty languages. */
export function monthNamed(word: string): number | undefined {
  months ??= allMonths();
  return months.get(bare(word));
}
