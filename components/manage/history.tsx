import type { ReactNode } from "react";
import { Section } from "@/components/page";
import type { EntryFate } from "@/db/schema";
import { formatDate } from "@/lib/base/text/dates";
import type { FetchRecord } from "@/lib/blogs/fetch-history";
import { useTranslator } from "@/lib/web/request/translator";

const OUTCOMES = { read: "Read", unchanged: "No change", failed: "Failed", gone: "Gone for good" };
const UNFOLDED = 5;
const LISTED_ENTRIES = 50;

function tally(entries: EntryFate[]): string {
  const fates = [...new Set(entries.map(({ fate }) => fate))];
  return fates.map((fate) => `${entries.filter((entry) => entry.fate === fate).length} ${fate}`).join(", ");
}

function FetchRow({
  record: { at, outcome, message, entries },
  timeZone,
}: {
  record: FetchRecord;
  timeZone: string;
}): ReactNode {
  const t = useTranslator();
  const notable = entries.filter(({ fate }) => fate !== "known").slice(0, LISTED_ENTRIES);
  const lines = notable.map(
    ({ fate, title, url, detail }) =>
      `${fate}: ${t.say(title ?? url ?? "Untitled post")}${detail ? ` (${t.say(detail)})` : ""}`,
  );
  return (
    <li className="py-2 text-[0.9375rem] wrap-anywhere">
      <p className="flex flex-wrap justify-between gap-x-4">
        <span className={outcome === "failed" || outcome === "gone" ? "font-medium text-bad" : undefined}>
          {OUTCOMES[outcome]}
          {entries.length > 0 && `: ${tally(entries)}`}
        </span>
        <span className="text-quiet">{formatDate(at, "moment", timeZone)}</span>
      </p>
      {message && <p className="text-sm text-quiet">{t.say(message)}</p>}
      {lines.length > 0 && (
        <details className="text-sm text-quiet">
          <summary>Entries</summary>
          <p className="whitespace-pre-line">{lines.join("\n")}</p>
        </details>
      )}
    </li>
  );
}

export function FetchHistory({ records, timeZone }: { records: FetchRecord[]; timeZone: string }): ReactNode {
  const rows = records.map((record) => <FetchRow key={record.id} record={record} timeZone={timeZone} />);
  return (
    <Section id="history" title="Fetch history" lead={records.length === 0 && "No check in the last 30 days."}>
      <ol className="rows empty:hidden">{rows.slice(0, UNFOLDED)}</ol>
      {rows.length > UNFOLDED && (
        <details className="mt-3">
          <summary className="text-base text-quiet">Earlier checks</summary>
          <ol className="rows mt-3">{rows.slice(UNFOLDED)}</ol>
        </details>
      )}
    </Section>
  );
}
