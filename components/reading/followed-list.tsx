import type { ReactNode } from "react";
import { Face } from "@/components/face";
import { Message } from "@/components/message";
import type { ListedPart } from "@/lib/readers/timeline-parts";
import { useTranslator } from "@/lib/web/request/translator";
import { UnreadCount } from "./unread-count";

interface Props {
  parts: ListedPart[];
  /** How many follows with nothing unread are not listed. */
  leftOut: number;
  current: string | undefined;
  wholePlanet: boolean;
  welcomed: boolean;
}

/** What a reader follows, each with its number of unread posts. */
export function FollowedList({ parts, leftOut, current, wholePlanet, welcomed }: Props): ReactNode {
  const t = useTranslator();
  const row = (countKey: string, href: string, mark: ReactNode, name: string): ReactNode => (
    <li key={countKey}>
      <a href={href} aria-current={countKey === current ? "page" : undefined}>
        {mark}
        <span>{name}</span>
        <UnreadCount countKey={countKey} />
      </a>
    </li>
  );
  return (
    <section>
      <h2>{wholePlanet ? t("reading.wholePlanet") : t("reading.following")}</h2>
      {wholePlanet && !welcomed && (
        <p className="mb-3 rounded-lg bg-panel px-3 py-2.5">
          <Message id="reading.wholePlanetHint" links={{ start: "/timeline/start" }} />
        </p>
      )}
      <ul className="side-list">
        {row("all", "/timeline?show=unread", <i className="icon icon-inbox" />, t("reading.everything"))}
        {parts.map(({ countKey, path, blog, kind, name }) =>
          row(countKey, path, blog ? <Face blog={blog} /> : <i className={`icon icon-${kind}`} />, name),
        )}
      </ul>
      <p className="side-links">
        {leftOut > 0 && <a href="/account/filters">{t("reading.moreWithNothingNew", { count: leftOut })}</a>}
        {(welcomed || !wholePlanet) && <a href="/timeline/start">{t("reading.findMore")}</a>}
      </p>
    </section>
  );
}
