import type { ReactNode } from "react";
import { TabbedHeading } from "@/components/tabbed-heading";

export function TimelineTabs({ current, unread }: { current: string; unread?: ReactNode }): ReactNode {
  const tabs = [
    { href: "/timeline", label: "All" },
    { href: "/timeline?show=unread", label: "Unread", count: unread },
    { href: "/saved", label: "Saved" },
    { href: "/account/filters", label: "Filters" },
  ];
  const title = current === "/saved" ? "Saved posts" : "Your timeline";
  return <TabbedHeading title={title} label="Timeline" tabs={tabs} current={current} />;
}
