import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import { phrase, sentences } from "@/lib/base/messages/wording";
import { managePath } from "@/lib/base/paths";
import { healthOf } from "@/lib/blogs/health";
import type { HealthPage } from "@/lib/moderation/blog-health";
import { useTranslator } from "@/lib/web/request/translator";
import { Tick } from "./bulk-form";

const HEIGHT = 24;

function ActivityPlot({ activity }: { activity: number[] }): ReactNode {
  const t = useTranslator();
  const most = Math.max(4, ...activity);
  const bars = activity.map(
    (posts, index) => `M${index * 6 + 2} ${HEIGHT}v-${posts > 0 ? 3 + Math.round((posts / most) * (HEIGHT - 3)) : 1}`,
  );
  const total = activity.reduce((sum, posts) => sum + posts, 0);
  return (
    <svg
      role="img"
      width={activity.length * 6}
      height={HEIGHT}
      className={`shrink-0 ${total > 0 ? "text-accent" : "text-edge"}`}
    >
      <title>{t("moderation.postsInYear", { count: total })}</title>
      <path d={bars.join("")} stroke="currentColor" strokeWidth="4" />
    </svg>
  );
}

export function HealthRow({ blog, activity, categoryNames }: HealthPage["rows"][number]): ReactNode {
  const t = useTranslator();
  const { label, tone, sentence } = healthOf(blog);
  const move = blog.redirectUrl
    ? phrase("moderation.redirectsTo", { url: blog.redirectUrl })
    : blog.movedAt && phrase("moderation.movedTo", { url: blog.feedUrl, when: t.fromNow(blog.movedAt) });
  return (
    <li className="flex gap-3">
      <Tick id={blog.id} name={blog.name} />
      <div className="min-w-0 flex-1">
        <div className="flex items-start justify-between gap-3">
          <p className="min-w-0">
            <a href={managePath(blog)} className="me-1 font-medium">
              {blog.name}
            </a>{" "}
            <Badge tone={tone}>{t.say(label)}</Badge> {blog.handPickedBy && <Badge>{t("moderation.handPicked")}</Badge>}
          </p>
          <ActivityPlot activity={activity} />
        </div>
        <p className="mt-0.5 text-sm text-quiet wrap-anywhere">{t.say(sentences(sentence, move))}</p>
        <p className="text-sm text-quiet wrap-anywhere">{[blog.feedHost, ...categoryNames].join(" · ")}</p>
      </div>
    </li>
  );
}
