import type { ReactNode } from "react";
import { withQuery } from "@/lib/base/paths";
import type { HealthGroup, HealthPage } from "@/lib/moderation/blog-health";

const GROUPS: Record<HealthGroup, { label: string; meaning: string }> = {
  all: { label: "All", meaning: "Every member." },
  failing: { label: "Failing", meaning: "The last check failed. The planet keeps trying." },
  silent: { label: "Silent", meaning: "No post for a year." },
  moved: { label: "Moved", meaning: "The feed redirects, or changed its address in the last 90 days." },
  gone: { label: "Gone", meaning: "Retired by a moderator, or gone for good by its server’s word." },
  flagged: { label: "Flagged", meaning: "The feed looks like another site now, so its new posts are held." },
  stopped: { label: "Stopped", meaning: "Paused, suspended, or left the planet." },
};

export function HealthGroups({
  path,
  group,
  counts,
}: Pick<HealthPage, "group" | "counts"> & { path: string }): ReactNode {
  return (
    <>
      <nav aria-label="Health" className="flex flex-wrap items-center gap-2">
        {(Object.keys(GROUPS) as HealthGroup[]).map((name) => (
          <a
            key={name}
            href={withQuery(path, { show: name })}
            aria-current={name === group || undefined}
            className={`button button-small ${name === group ? "button-primary" : ""}`}
          >
            {GROUPS[name].label} {counts[name]}
          </a>
        ))}
      </nav>
      <p className="quiet mt-3 mb-4">{GROUPS[group].meaning} Each plot shows the last twelve months’ posts.</p>
    </>
  );
}
