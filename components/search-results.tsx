import type { ReactNode } from "react";
import type { MessageKey } from "@/lib/base/messages/keys";
import { withQuery } from "@/lib/base/paths";
import type { OfferedName } from "@/lib/search/names";
import type { SearchRequest } from "@/lib/search/search";
import { useTranslator } from "@/lib/web/request/translator";
import { Message } from "./message";
import { EmptyState } from "./page";

const FIRST_PAGE = { before: null, after: null, page: null };

export function OfferedNames({ names }: { names: OfferedName[] }): ReactNode {
  const t = useTranslator();
  if (names.length === 0) return null;
  return (
    <nav aria-label={t("search.matchingNames")} className="mt-5 flex flex-wrap gap-2">
      {names.map(({ kind, name, path }) => (
        <a key={path} href={path} className="button button-small max-w-full">
          <span className="font-normal text-quiet">{t(`reading.kind.${kind}`)}</span>{" "}
          <bdi className="truncate">{name}</bdi>
        </a>
      ))}
    </nav>
  );
}

/** `path` is the search's own address. */
export function OrderSwitch({ path, order }: { path: string; order: SearchRequest["order"] }): ReactNode {
  const t = useTranslator();
  const orders = { date: t("search.newest"), best: t("search.bestMatch") };
  return (
    <nav aria-label={t("search.order")} className="mt-5 flex items-baseline gap-4 text-base">
      <span className="text-quiet">{t("search.orderBy")}</span>
      {Object.entries(orders).map(([value, label]) => (
        <a
          key={value}
          href={withQuery(path, { ...FIRST_PAGE, order: value })}
          aria-current={value === order || undefined}
          className="py-1 aria-[current]:font-semibold aria-[current]:text-inherit aria-[current]:no-underline"
        >
          {label}
        </a>
      ))}
    </nav>
  );
}

function advice(query: string): MessageKey {
  if (/["“”„]/.test(query)) return "search.tryWithoutQuotes";
  if (/\S\s+\S/.test(query)) return "search.tryFewerWords";
  return query.includes("*") ? "search.tryShorter" : "search.tryAnother";
}

interface NoResultsProps {
  path: string;
  query: string;
  narrowed: boolean;
  nearSpelling: string | null;
}

export function NoResults({ path, query, narrowed, nearSpelling }: NoResultsProps): ReactNode {
  const t = useTranslator();
  return (
    <EmptyState title={t("search.nothing")}>
      {nearSpelling && (
        <span className="mb-1 block">
          <Message
            id="search.didYouMean"
            values={{ spelling: nearSpelling }}
            links={{ near: withQuery(path, { ...FIRST_PAGE, q: nearSpelling }) }}
          />
        </span>
      )}
      {t(advice(query))}
      {narrowed && <Message id="search.widen" links={{ all: withQuery("/search", { q: query }) }} />}
    </EmptyState>
  );
}
