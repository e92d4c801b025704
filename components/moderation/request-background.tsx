import type { ReactNode } from "react";
import type { BlogRequest, Category } from "@/db/schema";
import { inEnglish } from "@/lib/base/messages/translator";
import { formatDate } from "@/lib/base/text/dates";
import { describeFilter } from "@/lib/blogs/post-filters";
import type { Precedent } from "@/lib/blogs/precedents";

const PAST: Record<string, string> = {
  reject: "Rejected",
  suspend: "Suspended",
  unsuspend: "Suspension lifted",
  pause: "Paused by a moderator",
  retire: "Retired by a moderator",
  "hide-post": "Had a post hidden",
  leave: "Left the planet",
  "suspend-account": "Account suspended",
  "unsuspend-account": "Account’s suspension lifted",
};

const SAME = { feed: "Same feed", site: "Same site", domain: "Same domain", submitter: "Same submitter" };

export function Precedents({ precedents, timeZone }: { precedents: Precedent[]; timeZone: string }): ReactNode {
  if (precedents.length === 0) return null;
  return (
    <div className="rounded-lg border border-warn/40 bg-warn/8 px-4 py-2.5 text-[0.9375rem] wrap-anywhere">
      <h4 className="font-semibold">Seen before</h4>
      <ul className="mt-1 space-y-1.5">
        {precedents.map(({ id, at, action, subject, reason, same }) => (
          <li key={id}>
            {PAST[action] ?? action}
            {reason && `: ${reason}`}
            <span className="block text-sm">
              {same.map((kind) => SAME[kind]).join(" · ")} · <bdi>{subject}</bdi> · {formatDate(at, "date", timeZone)}
            </span>
          </li>
        ))}
      </ul>
    </div>
  );
}

function typedIn(request: BlogRequest, categories: Category[]): Record<string, string> {
  const chosen = categories.filter(({ id }) => request.categoryIds.includes(id));
  return {
    Name: request.name,
    Feed: request.feedUrl,
    Categories: chosen.map(({ name }) => name).join(", "),
    Filters: request.filters.map(describeFilter).map(inEnglish).join("; "),
    Note: request.note,
    Proof: request.proof ?? "",
    "Latest posts": request.preview?.posts.map(({ title }) => title ?? "Untitled").join(", ") ?? "",
  };
}

interface ChangesProps {
  request: BlogRequest;
  mended: BlogRequest;
  categories: Category[];
}

/** How a resubmitted request differs from the one that it mends. */
export function Changes({ request, mended, categories }: ChangesProps): ReactNode {
  const before = typedIn(mended, categories);
  const changed = Object.entries(typedIn(request, categories)).filter(([label, now]) => now !== before[label]);
  return (
    <div className="rounded-lg bg-panel px-4 py-2.5 text-[0.9375rem] wrap-anywhere">
      <h4 className="font-semibold">What changed since last time</h4>
      <p className="text-quiet">The moderator had written: {mended.reason}</p>
      {changed.length === 0 && <p>Nothing was changed.</p>}
      {changed.map(([label, now]) => (
        <p key={label}>
          {label}: <del>{before[label] || "None"}</del> →{" "}
          <ins className="font-medium no-underline">{now || "None"}</ins>
        </p>
      ))}
    </div>
  );
}
