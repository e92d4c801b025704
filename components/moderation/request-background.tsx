import type { ReactNode } from "react";
import type { BlogRequest, Category } from "@/db/schema";
import { subjectOf } from "@/lib/audit/moderation-log";
import type { Translator } from "@/lib/base/messages/translator";
import { describeFilter } from "@/lib/blogs/post-filters";
import type { Precedent } from "@/lib/blogs/precedents";
import { useTranslator } from "@/lib/web/request/translator";

const PAST_ACTIONS = [
  "reject",
  "suspend",
  "unsuspend",
  "pause",
  "retire",
  "hide-post",
  "leave",
  "suspend-account",
  "unsuspend-account",
] as const;

function describePrecedent({ action, reason }: Precedent, t: Translator): string {
  const known = PAST_ACTIONS.find((each) => each === action);
  const decision = known ? t(`moderation.past.${known}`) : action;
  return reason ? t("moderation.pastWithReason", { decision, reason }) : decision;
}

export function Precedents({ precedents, timeZone }: { precedents: Precedent[]; timeZone: string }): ReactNode {
  const t = useTranslator();
  if (precedents.length === 0) return null;
  return (
    <div className="rounded-lg border border-warn/40 bg-warn/8 px-4 py-2.5 text-[0.9375rem] wrap-anywhere">
      <h4 className="font-semibold">{t("moderation.seenBefore")}</h4>
      <ul className="mt-1 space-y-1.5">
        {precedents.map((precedent) => (
          <li key={precedent.id}>
            {describePrecedent(precedent, t)}
            <span className="block text-sm">
              {precedent.same.map((kind) => t(`moderation.same.${kind}`)).join(" · ")} ·{" "}
              <bdi>{t.say(subjectOf(precedent))}</bdi> · {t.date(precedent.at, "date", timeZone)}
            </span>
          </li>
        ))}
      </ul>
    </div>
  );
}

function typedIn(request: BlogRequest, categories: Category[], t: Translator): Record<string, string> {
  const chosen = categories.filter(({ id }) => request.categoryIds.includes(id));
  return {
    [t("manage.name")]: request.name,
    [t("submit.feed")]: request.feedUrl,
    [t("submit.categories")]: t.lists.format(chosen.map(({ name }) => name)),
    [t("manage.filters")]: request.filters.map(describeFilter).map(t.say).join("; "),
    [t("moderation.note")]: request.note,
    [t("moderation.proof")]: t.say(request.proof ?? ""),
    [t("moderation.latestPosts")]: t.lists.format(
      request.preview?.posts.map(({ title }) => title ?? t("manage.untitled")) ?? [],
    ),
  };
}

interface ChangesProps {
  request: BlogRequest;
  mended: BlogRequest;
  categories: Category[];
}

/** How a resubmitted request differs from the one that it mends. */
export function Changes({ request, mended, categories }: ChangesProps): ReactNode {
  const t = useTranslator();
  const before = typedIn(mended, categories, t);
  const changed = Object.entries(typedIn(request, categories, t)).filter(([label, now]) => now !== before[label]);
  return (
    <div className="rounded-lg bg-panel px-4 py-2.5 text-[0.9375rem] wrap-anywhere">
      <h4 className="font-semibold">{t("moderation.whatChanged")}</h4>
      <p className="text-quiet">{t("moderation.moderatorHadWritten", { reason: mended.reason ?? "" })}</p>
      {changed.length === 0 && <p>{t("moderation.nothingChanged")}</p>}
      {changed.map(([label, now]) => (
        <p key={label}>
          {label}: <del>{before[label] || t("moderation.none")}</del> →{" "}
          <ins className="font-medium no-underline">{now || t("moderation.none")}</ins>
        </p>
      ))}
    </div>
  );
}
