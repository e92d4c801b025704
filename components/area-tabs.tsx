import type { ReactNode } from "react";
import { useTranslator } from "@/lib/web/request/translator";
import { TabbedHeading } from "./tabbed-heading";

const AREAS = {
  Account: [
    { href: "/account", label: "site.blogs" },
    { href: "/account/filters", label: "site.tabFilters" },
    { href: "/account/reading", label: "site.tabReading" },
    { href: "/account/apps", label: "site.tabApps" },
    { href: "/account/profile", label: "site.tabProfile" },
    { href: "/account/security", label: "site.tabSecurity" },
  ],
  Moderate: [
    { href: "/moderate", label: "site.tabInbox" },
    { href: "/moderate/recent", label: "site.tabDecisions" },
    { href: "/moderate/blogs", label: "site.tabBlogHealth" },
    { href: "/moderate/people", label: "site.tabPeople" },
    { href: "/moderate/bars", label: "site.tabBarred" },
    { href: "/moderate/reasons", label: "site.tabReasons" },
  ],
  Admin: [
    { href: "/admin", label: "site.planet" },
    { href: "/admin/languages", label: "site.languages" },
    { href: "/admin/stylesheet", label: "site.tabStylesheet" },
    { href: "/admin/categories", label: "site.categories" },
    { href: "/admin/rules", label: "site.tabRules" },
    { href: "/admin/announcements", label: "site.tabChannels" },
    { href: "/admin/people", label: "site.tabRoles" },
    { href: "/admin/import", label: "site.tabImport" },
  ],
} as const;

/** The heading and tabs of one of the signed-in areas. */
export function AreaTabs({ area, current }: { area: keyof typeof AREAS; current: string }): ReactNode {
  const t = useTranslator();
  const title = t(`site.area.${area}`);
  const tabs = AREAS[area].map(({ href, label }) => ({ href, label: t(label) }));
  return <TabbedHeading title={title} label={title} tabs={tabs} current={current} />;
}
