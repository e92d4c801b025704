import type { ReactNode } from "react";
import { withQuery } from "@/lib/base/paths";
import type { OfferedName } from "@/lib/search/names";
import type { SearchRequest } from "@/lib/search/search";
import { EmptyState } from "./page";

const KINDS = { blog: "Blog", category: "Category", author: "Author", tag: "Tag" };
const ORDERS = { date: "Newest", best: "Best match" };
const FIRST_PAGE = { before: null, after: null, page: null };

export function OfferedNames({ names }: { names: OfferedName[] }): ReactNode {
  if (names.length === 0) return null;
  return (
    <nav aria-label="Matching names" className="mt-5 flex flex-wrap gap-2">
      {names.map(({ kind, name, path }) => (
        <a key={path} href={path} className="button button-small max-w-full">
          <span className="font-normal text-quiet">{KINDS[kind]}</span> <bdi className="truncate">{name}</bdi>
        </a>
      ))}
    </nav>
  );
}

/** `path` is the search's own address. */
export function OrderSwitch({ path, order }: { path: string; order: SearchRequest["order"] }): ReactNode {
  return (
    <nav aria-label="Order" className="mt-5 flex items-baseline gap-4 text-base">
      <span className="text-quiet">Order by</span>
      {Object.entries(ORDERS).map(([value, label]) => (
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

function advice(query: string): string {
  if (/["“”„]/.test(query)) return "Try it without the quotes, which ask for the exact words.";
  if (/\S\s+\S/.test(query)) return "Try fewer words: a post must have all of them.";
  return query.includes("*")
    ? "Try a shorter beginning, or another word."
    : "Try another word, or the beginning of this one with a * after it.";
}

interface NoResultsProps {
  path: string;
  query: string;
  narrowed: boolean;
  nearSpelling: string | null;
}

export function NoResults({ path, query, narrowed, nearSpelling }: NoResultsProps): ReactNode {
  return (
    <EmptyState title="No post matches">
      {nearSpelling && (
        <span className="mb-1 block">
          Did you mean <a href={withQuery(path, { ...FIRST_PAGE, q: nearSpelling })}>{nearSpelling}</a>?
        </span>
      )}
      {advice(query)}
      {narrowed && (
        <>
          {" "}
          Or <a href={withQuery("/search", { q: query })}>search the whole planet</a>.
        </>
      )}
    </EmptyState>
  );
}
