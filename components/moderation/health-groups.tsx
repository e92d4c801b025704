import type { ReactNode } from "react";
import { phrase, sentences } from "@/lib/base/messages/wording";
import { withQuery } from "@/lib/base/paths";
import { HEALTH_GROUPS, type HealthPage } from "@/lib/moderation/blog-health";
import { useTranslator } from "@/lib/web/request/translator";

export function HealthGroups({
  path,
  group,
  counts,
}: Pick<HealthPage, "group" | "counts"> & { path: string }): ReactNode {
  const t = useTranslator();
  return (
    <>
      <nav aria-label={t("moderation.health")} className="flex flex-wrap items-center gap-2">
        {HEALTH_GROUPS.map((name) => (
          <a
            key={name}
            href={withQuery(path, { show: name })}
            aria-current={name === group || undefined}
            className={`button button-small ${name === group ? "button-primary" : ""}`}
          >
            {t(`moderation.group.${name}`)} {t.number(counts[name])}
          </a>
        ))}
      </nav>
      <p className="quiet mt-3 mb-4">
        {t.say(sentences(phrase(`moderation.groupMeaning.${group}`), phrase("moderation.plotMeaning")))}
      </p>
    </>
  );
}
