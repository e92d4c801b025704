import type { ReactNode } from "react";
import { Section } from "@/components/page";
import { INBOX_KINDS, type InboxCounts } from "@/lib/moderation/inbox";
import { useTranslator } from "@/lib/web/request/translator";

export function InboxCounters({ counts }: { counts: InboxCounts }): ReactNode {
  const t = useTranslator();
  return (
    <ul className="flex flex-wrap gap-x-5 gap-y-1 text-[0.9375rem] text-quiet">
      {INBOX_KINDS.map((kind) => {
        const counter = t("moderation.counter", { section: t(`moderation.section.${kind}`), count: counts[kind] });
        return (
          <li key={kind}>
            {counts[kind] > 0 ? (
              <a href={`#${kind}`} className="font-medium">
                {counter}
              </a>
            ) : (
              counter
            )}
          </li>
        );
      })}
    </ul>
  );
}

export function InboxSection({
  kind,
  counts,
  children,
}: {
  kind: keyof InboxCounts;
  counts: InboxCounts;
  children: ReactNode[];
}): ReactNode {
  const t = useTranslator();
  if (children.length === 0) return null;
  return (
    <Section
      id={kind}
      title={t(`moderation.section.${kind}`)}
      lead={counts[kind] > children.length && t("moderation.oldestOf", { shown: children.length, total: counts[kind] })}
    >
      <div className="space-y-5">{children}</div>
    </Section>
  );
}
