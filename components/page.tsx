import type { ReactNode } from "react";

interface Titled {
  title: ReactNode;
  lead?: ReactNode;
  children?: ReactNode;
}

export function PageHeading({ title, lead, children }: Titled): ReactNode {
  return (
    <div className="mb-7">
      <h1 className="text-3xl leading-tight font-bold tracking-tight">{title}</h1>
      {lead && <p className="mt-2 text-quiet">{lead}</p>}
      {children}
    </div>
  );
}

export function Section({ id, title, lead, children }: Titled & { id?: string }): ReactNode {
  return (
    <section id={id} className="mt-11">
      <h2 className="text-xl leading-snug font-semibold">{title}</h2>
      {lead && <p className="quiet mt-1">{lead}</p>}
      <div className="mt-4">{children}</div>
    </section>
  );
}

/** `children` says what to do next. */
export function EmptyState({ title, children }: Titled): ReactNode {
  return (
    <div className="mt-6 rounded-xl bg-panel px-6 py-10 text-center">
      <p className="font-semibold">{title}</p>
      <p className="mt-1 text-base text-quiet">{children}</p>
    </div>
  );
}

export interface Tab {
  href: string;
  label: string;
  count?: ReactNode;
}

export function Tabs({ label, tabs, current }: { label: string; tabs: Tab[]; current: string }): ReactNode {
  return (
    <nav
      aria-label={label}
      className="mb-7 flex flex-wrap gap-x-3 border-b border-line text-[0.9375rem] font-medium min-[26rem]:gap-x-5 sm:text-base"
    >
      {tabs.map((tab) => (
        <a
          key={tab.href}
          href={tab.href}
          aria-current={tab.href === current ? "page" : undefined}
          className="tab -mb-px"
        >
          {tab.label}
          {tab.count !== undefined && <span className="badge ml-1.5 px-2">{tab.count}</span>}
        </a>
      ))}
    </nav>
  );
}

const BADGE_TONES = { good: "text-good", warn: "text-warn", bad: "text-bad", plain: "text-quiet" };

export function Badge({
  tone = "plain",
  children,
}: {
  tone?: keyof typeof BADGE_TONES;
  children: ReactNode;
}): ReactNode {
  return <span className={`badge ${BADGE_TONES[tone]}`}>{children}</span>;
}
