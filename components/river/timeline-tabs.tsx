import type { ReactNode } from "react";
import { PageHeading, Tabs } from "@/components/page";

export function TimelineTabs({
  current,
  unread,
  lead,
}: {
  current: string;
  unread?: ReactNode;
  lead?: ReactNode;
}): ReactNode {
  const tabs = [
    { href: "/timeline", label: "All" },
    { href: "/timeline?show=unread", label: "Unread", count: unread },
    { href: "/saved", label: "Saved" },
    { href: "/account/filters", label: "Filters" },
  ];
  return (
    <>
      <div className="-mb-4">
        <PageHeading title={current === "/saved" ? "Saved posts" : "Your timeline"} lead={lead} />
      </div>
      <Tabs label="Timeline" tabs={tabs} current={current} />
    </>
  );
}
