import type { ReactNode } from "react";
import { postPath } from "@/lib/base/paths";
import { headlineOf } from "@/lib/base/text/headline";
import type { ShownPost } from "@/lib/rivers/shown-posts";
import { useTranslator } from "@/lib/web/request/translator";

interface Props {
  name: string;
  path: string;
  description: string | null;
  face?: ReactNode;
  /** What stands before the feed link. */
  details: ReactNode;
  latest: ShownPost[];
  timeZone: string;
}

export function DirectoryEntry({ name, path, description, face, details, latest, timeZone }: Props): ReactNode {
  const t = useTranslator();
  return (
    <li className="flex gap-4 py-6">
      {face}
      <div className="min-w-0 flex-1">
        <h2 className="text-xl leading-snug font-semibold">
          <a href={path} className="plain-link">
            {name}
          </a>
        </h2>
        {description && description !== name && <p className="mt-0.5 line-clamp-3 text-base">{description}</p>}
        <p className="quiet mt-0.5">
          {details} · <a href={`${path}/atom.xml`}>{t("reading.feed")}</a>
        </p>
        <ul className="mt-3 space-y-2 text-base leading-snug empty:hidden">
          {latest.map((post) => (
            <li key={post.id} className="flex items-baseline justify-between gap-4">
              <a href={postPath(post)} className="plain-link line-clamp-2 min-w-0" dir="auto">
                {headlineOf(post, t)}
              </a>
              <span className="shrink-0 text-sm text-quiet max-sm:hidden">
                {t.date(post.placedAt, "date", timeZone)}
              </span>
            </li>
          ))}
        </ul>
      </div>
    </li>
  );
}
