import type { ReactNode } from "react";
import { withQuery } from "@/lib/base/paths";

interface Props {
  previous: string | null;
  next: string | null;
  labels?: [string, string];
}

export function Pager({ previous, next, labels = ["Newer", "Older"] }: Props): ReactNode {
  if (!previous && !next) return null;
  return (
    <nav aria-label="Pages" className="mt-10 flex gap-4">
      {previous && (
        <a href={previous} rel="prev" className="button">
          <span aria-hidden="true">←</span> {labels[0]}
        </a>
      )}
      {next && (
        <a href={next} rel="next" className="button ml-auto">
          {labels[1]} <span aria-hidden="true">→</span>
        </a>
      )}
    </nav>
  );
}

export function NumberedPager({ path, page, more }: { path: string; page: number; more: boolean }): ReactNode {
  const to = (number: number): string => withQuery(path, { page: number > 1 ? number : null, notice: null });
  return (
    <Pager previous={page > 1 ? to(page - 1) : null} next={more ? to(page + 1) : null} labels={["Previous", "Next"]} />
  );
}

interface RiverPagerProps {
  /** The page's own, whose other parameters are kept. */
  path: string;
  newer: string | null;
  older: string | null;
  oldestFirst?: boolean;
}

export function RiverPager({ path, newer, older, oldestFirst }: RiverPagerProps): ReactNode {
  const to = (cursor: object): string =>
    withQuery(path, { before: null, after: null, notice: null, open: null, ...cursor });
  const [toNewer, toOlder] = [newer && to({ after: newer }), older && to({ before: older })];
  return oldestFirst ? (
    <Pager previous={toOlder} next={toNewer} labels={["Older posts", "Newer posts"]} />
  ) : (
    <Pager previous={toNewer} next={toOlder} labels={["Newer posts", "Older posts"]} />
  );
}
