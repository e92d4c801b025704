import type { ReactNode } from "react";
import { Section } from "@/components/page";
import type { InboxCounts } from "@/lib/moderation/inbox";

const TITLES = {
  join: "Submissions",
  address: "Address changes",
  claim: "Claims",
  held: "Blogs with held posts",
  reports: "Reports",
  looks: "New names and faces",
};
const KINDS = ["join", "address", "claim", "held", "reports", "looks"] as const;

export function InboxCounters({ counts }: { counts: InboxCounts }): ReactNode {
  return (
    <ul className="flex flex-wrap gap-x-5 gap-y-1 text-[0.9375rem] text-quiet">
      {KINDS.map((kind) => (
        <li key={kind}>
          {counts[kind] > 0 ? (
            <a href={`#${kind}`} className="font-medium">{`${TITLES[kind]}: ${counts[kind]}`}</a>
          ) : (
            `${TITLES[kind]}: 0`
          )}
        </li>
      ))}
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
  if (children.length === 0) return null;
  return (
    <Section
      id={kind}
      title={TITLES[kind]}
      lead={counts[kind] > children.length && `The oldest ${children.length} of ${counts[kind]}.`}
    >
      <div className="space-y-5">{children}</div>
    </Section>
  );
}
