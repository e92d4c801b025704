import type { ReactNode } from "react";
import { PageHeading } from "./page";

interface Props {
  title: string;
  /** Names the tabs for a screen reader. */
  label: string;
  tabs: { href: string; label: string; count?: ReactNode }[];
  current: string;
}

export function TabbedHeading({ title, label, tabs, current }: Props): ReactNode {
  return (
    <>
      <div className="-mb-4">
        <PageHeading title={title} />
      </div>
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
    </>
  );
}
