import type { ReactNode } from "react";
import { useTranslator } from "@/lib/web/request/translator";

interface Props {
  owned: boolean;
  moderates: boolean;
}

/** Links to the sections of a blog's own page, which is long. */
export function Contents({ owned, moderates }: Props): ReactNode {
  const t = useTranslator();
  const sections = {
    posts: t("manage.posts"),
    filters: t("manage.filters"),
    "hand-picking": t("manage.handPicking"),
    "full-text": t("manage.fullText"),
    "older-posts": t("manage.olderPosts"),
    announcements: t("manage.announcements"),
    language: t("manage.language"),
    history: t("manage.fetchHistory"),
    appearance: t("manage.nameAndFace"),
    ...(owned && { address: t("manage.moving") }),
    ...(moderates && { settings: t("manage.moderatorSettings"), notes: t("manage.notes") }),
    membership: owned ? t("manage.pauseOrLeave") : t("manage.pauseOrSuspend"),
  };
  return (
    <nav aria-label={t("manage.onThisPage")} className="mt-4 flex flex-wrap gap-x-5 gap-y-1.5 text-[0.9375rem]">
      {Object.entries(sections).map(([id, label]) => (
        <a key={id} href={`#${id}`}>
          {label}
        </a>
      ))}
    </nav>
  );
}
