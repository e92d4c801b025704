import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import { inEnglish } from "@/lib/base/messages/translator";
import { counted } from "@/lib/base/text/count";
import { listedName } from "@/lib/blogs/addresses";
import { describeFilter } from "@/lib/blogs/post-filters";
import type { ImportPlan } from "@/lib/moving-in/import-list";
import type { LeftOut, ListedBlog } from "@/lib/moving-in/lists/types";
import type { FormAction } from "@/lib/web/form-state";
import { Working } from "./import-progress";

function described(blog: ListedBlog): LeftOut {
  const marks = [blog.paused && "Paused", blog.handPicked && "Hand-picked"].filter(Boolean);
  return {
    entry: listedName(blog),
    reason: [blog.feedUrl, ...marks, ...blog.categories, ...blog.filters.map(describeFilter).map(inEnglish)].join(
      " · ",
    ),
  };
}

function Group({ title, items }: { title: string; items: LeftOut[] }): ReactNode {
  if (items.length === 0) return null;
  return (
    <Section title={`${title} (${items.length})`}>
      <ul className="rows wrap-anywhere">
        {items.map(({ entry, reason }) => (
          <li key={entry + reason} className="py-2">
            {entry}
            <p className="text-sm text-quiet">{reason}</p>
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
  return (
    <>
      <p className="mb-4">
        This {list.format} list has {counted(added.length, "new blog")}. Nothing has been added yet.
      </p>
      <Form action={action} className="button-row">
        {added.length > 0 && (
          <Button look="primary" name="verdict" value="import">
            Import {counted(added.length, "blog")}
          </Button>
        )}
        <Button name="verdict" value="discard">
          Discard the list
        </Button>
        <Working>Working through the list…</Working>
      </Form>
      <Group title="Skipped" items={list.skipped} />
      <Group title="Settings with no equivalent" items={list.ignored} />
      <Group title="To be added" items={added.map(described)} />
      <Group title="Members already" items={known.map(described)} />
    </>
  );
}
