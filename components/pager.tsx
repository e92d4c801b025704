import type { ReactNode } from "react";
import { withQuery } from "@/lib/base/paths";
import { useTranslator } from "@/lib/web/request/translator";

interface Props {
  previous: string | null;
  next: string | null;
  labels?: [string, string];
}

export function Pager({ previous, next, labels }: Props): ReactNode {
  const t = useTranslator();
  if (!previous && !next) return null;
  return (
    <nav aria-label={t("site.pages")} className="mt-10 flex gap-4">
      {previous && (
        <a href={previous} rel="prev" className="button">
          <span aria-hidden="true" className="rtl:-scale-x-100">
            ←
          </span>{" "}
          {labels?.[0] ?? t("site.newer")}
        </a>
      )}
      {next && (
        <a href={next} rel="next" className="button ms-auto">
          {labels?.[1] ?? t("site.older")}{" "}
          <span aria-hidden="true" className="rtl:-scale-x-100">
            →
          </span>
        </a>
      )}
    </nav>
  );
}

export function NumberedPager({ path, page, more }: { path: string; page: number; more: boolean }): ReactNode {
  const t = useTranslator();
  const to = (number: number): string => withQuery(path, { page: number > 1 ? number : null, notice: null });
  return (
    <Pager
      previous={page > 1 ? to(page - 1) : null}
      next={more ? to(page + 1) : null}
      labels={[t("site.previous"), t("site.next")]}
    />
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
  const t = useTranslator();
  const to = (cursor: object): string =>
    withQuery(path, { before: null, after: null, notice: null, open: null, ...cursor });
  const [toNewer, toOlder] = [newer && to({ after: newer }), older && to({ before: older })];
  return oldestFirst ? (
    <Pager previous={toOlder} next={toNewer} labels={[t("site.olderPosts"), t("site.newerPosts")]} />
  ) : (
    <Pager previous={toNewer} next={toOlder} labels={[t("site.newerPosts"), t("site.olderPosts")]} />
  );
}
