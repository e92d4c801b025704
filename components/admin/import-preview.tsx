import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import type { Translator } from "@/lib/base/messages/translator";
import { listedName } from "@/lib/blogs/addresses";
import { describeFilter } from "@/lib/blogs/post-filters";
import type { ImportPlan } from "@/lib/moving-in/import-list";
import type { LeftOut, ListedBlog } from "@/lib/moving-in/lists/types";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";
import { Working } from "./import-progress";

function described(blog: ListedBlog, t: Translator): LeftOut {
  const marks = [blog.paused && t("feeds.health.paused"), blog.handPicked && t("moving.handPicked")].filter(Boolean);
  const filters = blog.filters.map(describeFilter).map(t.say);
  return { entry: listedName(blog), reason: [blog.feedUrl, ...marks, ...blog.categories, ...filters].join(" · ") };
}

function Group({ title, items }: { title: string; items: LeftOut[] }): ReactNode {
  const t = useTranslator();
  if (items.length === 0) return null;
  return (
    <Section title={t("moving.groupTitle", { title, count: items.length })}>
      <ul className="rows wrap-anywhere">
        {items.map(({ entry, reason }) => (
          <li key={t.say(entry) + t.say(reason)} className="py-2">
            {t.say(entry)}
            <p className="text-sm text-quiet">{t.say(reason)}</p>
          </li>
        ))}
      </ul>
    </Section>
  );
}

export function ImportPreview({
  plan: { list, added, known },
  action,
}: {
  plan: ImportPlan;
  action: FormAction;
}): ReactNode {
  const t = useTranslator();
  return (
    <>
      <p className="mb-4">{t("moving.previewLead", { format: list.format, count: added.length })}</p>
      <Form action={action} className="button-row">
        {added.length > 0 && (
          <Button look="primary" name="verdict" value="import">
            {t("moving.importBlogs", { count: added.length })}
          </Button>
        )}
        <Button name="verdict" value="discard">
          {t("moving.discardList")}
        </Button>
        <Working>{t("moving.workingThroughList")}</Working>
      </Form>
      <Group title={t("moving.groupSkipped")} items={list.skipped} />
      <Group title={t("moving.groupIgnored")} items={list.ignored} />
      <Group title={t("moving.groupAdded")} items={added.map((blog) => described(blog, t))} />
      <Group title={t("moving.groupKnown")} items={known.map((blog) => described(blog, t))} />
    </>
  );
}
