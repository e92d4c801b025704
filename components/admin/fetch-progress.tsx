import type { ReactNode } from "react";
import { Message } from "@/components/message";
import { phrase, sentences } from "@/lib/base/messages/wording";
import type { ImportProgress } from "@/lib/moving-in/uploaded-list";
import { useTranslator } from "@/lib/web/request/translator";
import { KeepUpdating } from "./import-progress";

export function FetchProgress({ total, checked, failing }: ImportProgress): ReactNode {
  const t = useTranslator();
  const isDone = checked === total;
  const news = sentences(
    !isDone && phrase("moving.restFollows"),
    failing > 0 && phrase("moving.feedsFailed", { count: failing }),
  );
  return (
    <div className="card mb-8 space-y-2 text-base">
      {!isDone && <KeepUpdating />}
      <label htmlFor="fetched" className="block font-medium">
        {t("moving.checkedSoFar", { checked, total })}
      </label>
      <progress
        id="fetched"
        value={checked}
        max={total}
        className="block h-2 w-full appearance-none overflow-hidden rounded-full bg-line [&::-moz-progress-bar]:bg-accent [&::-webkit-progress-bar]:bg-line [&::-webkit-progress-value]:bg-accent"
      />
      <p className="quiet">
        {t.say(news)} <Message id="moving.healthHasDetails" links={{ health: "/moderate/blogs" }} />
      </p>
    </div>
  );
}
