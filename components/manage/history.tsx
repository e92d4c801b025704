import type { ReactNode } from "react";
import { Section } from "@/components/page";
import type { EntryFate } from "@/db/schema";
import type { Translator } from "@/lib/base/messages/translator";
import type { FetchRecord } from "@/lib/blogs/fetch-history";
import { useTranslator } from "@/lib/web/request/translator";

const UNFOLDED = 5;
const LISTED_ENTRIES = 50;

function tally(entries: EntryFate[], t: Translator): string {
  const fates = [...new Set(entries.map(({ fate }) => fate))];
  return t.lists.format(
    fates.map((fate) => t(`manage.tally.${fate}`, { count: entries.filter((entry) => entry.fate === fate).length })),
  );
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
  const lines = notable.map(({ fate, title, url, detail }) => {
    const entry = { fate: t(`manage.fate.${fate}`), title: title ?? url ?? t("reading.untitled") };
    return detail ? t("manage.entryWithDetail", { ...entry, detail }) : t("manage.entry", entry);
  });
  const result = t(`manage.fetchOutcome.${outcome}`);
  return (
    <li className="py-2 text-[0.9375rem] wrap-anywhere">
      <p className="flex flex-wrap justify-between gap-x-4">
        <span className={outcome === "failed" || outcome === "gone" ? "font-medium text-bad" : undefined}>
          {entries.length > 0 ? t("manage.outcomeWithTally", { outcome: result, tally: tally(entries, t) }) : result}
        </span>
        <span className="text-quiet">{t.date(at, "moment", timeZone)}</span>
      </p>
      {message && <p className="text-sm text-quiet">{t.say(message)}</p>}
      {lines.length > 0 && (
        <details className="text-sm text-quiet">
          <summary>{t("manage.entries")}</summary>
          <p className="whitespace-pre-line">{lines.join("\n")}</p>
        </details>
      )}
    </li>
  );
}

export function FetchHistory({ records, timeZone }: { records: FetchRecord[]; timeZone: string }): ReactNode {
  const t = useTranslator();
  const rows = records.map((record) => <FetchRow key={record.id} record={record} timeZone={timeZone} />);
  return (
    <Section id="history" title={t("manage.fetchHistory")} lead={records.length === 0 && t("manage.noChecks")}>
      <ol className="rows empty:hidden">{rows.slice(0, UNFOLDED)}</ol>
      {rows.length > UNFOLDED && (
        <details className="mt-3">
          <summary className="text-base text-quiet">{t("manage.earlierChecks")}</summary>
          <ol className="rows mt-3">{rows.slice(UNFOLDED)}</ol>
        </details>
      )}
    </Section>
  );
}
