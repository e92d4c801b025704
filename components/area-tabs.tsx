import type { ReactNode } from "react";
import { TabbedHeading } from "./tabbed-heading";

const AREAS = {
  Account: [
    { href: "/account", label: "Blogs" },
    { href: "/account/filters", label: "Filters" },
    { href: "/account/reading", label: "Reading" },
    { href: "/account/apps", label: "Apps" },
    { href: "/account/profile", label: "Profile" },
    { href: "/account/security", label: "Security" },
  ],
  Moderate: [
    { href: "/moderate", label: "Inbox" },
    { href: "/moderate/recent", label: "Decisions" },
    { href: "/moderate/blogs", label: "Blog health" },
    { href: "/moderate/people", label: "People" },
    { href: "/moderate/bars", label: "Barred" },
    { href: "/moderate/reasons", label: "Reasons" },
  ],
  Admin: [
    { href: "/admin", label: "Planet" },
    { href: "/admin/stylesheet", label: "Stylesheet" },
    { href: "/admin/categories", label: "Categories" },
    { href: "/admin/rules", label: "Rules" },
    { href: "/admin/people", label: "Roles" },
    { href: "/admin/import", label: "Import" },
  ],
};

/** The heading and tabs of one of the signed-in areas. */
export function AreaTabs({ area, current }: { area: keyof typeof AREAS; current: string }): ReactNode {
  return <TabbedHeading title={area} label={area} tabs={AREAS[area]} current={current} />;
}
