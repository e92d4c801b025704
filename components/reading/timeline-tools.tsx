"use client";

import type { ReactNode } from "react";
import { useBrowserMessages } from "@/components/browser-messages";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Notice } from "@/components/notice";
import type { FormAction } from "@/lib/web/form-state";
import { useUnread } from "./unread-count";

type PlainAction = (form: FormData) => Promise<void>;

interface MarkAllProps {
  action: PlainAction;
  countKey: string;
  fields: Record<string, string | number>;
}

export function MarkAllRead({ action, countKey, fields }: MarkAllProps): ReactNode {
  const t = useBrowserMessages();
  if (useUnread(countKey).count === 0) return null;
  return (
    <form action={action}>
      {Object.entries(fields).map(
        ([name, value]) => value !== "" && <input key={name} type="hidden" name={name} value={value} />,
      )}
      <button type="submit" className="tool icon-done">
        {t("browser.markAllRead")}
      </button>
    </form>
  );
}

export function MarkedAllRead({ undo }: { undo: FormAction }): ReactNode {
  const t = useBrowserMessages();
  return (
    <div className="mt-3 -mb-3">
      <Notice tone="good">
        <Form action={undo} className="flex flex-wrap items-center justify-between gap-3">
          {t("browser.markedAllRead")} <Button small>{t("browser.undo")}</Button>
        </Form>
      </Notice>
    </div>
  );
}

/** The button names the order that it changes to. */
export function OrderSwitch({ action, oldestFirst }: { action: PlainAction; oldestFirst: boolean }): ReactNode {
  const t = useBrowserMessages();
  const label = oldestFirst ? t("browser.newestFirst") : t("browser.oldestFirst");
  return (
    <form action={action}>
      <button
        type="submit"
        name="order"
        value={oldestFirst ? "newest" : "oldest"}
        title={label}
        className="tool icon-order"
      >
        <span className="max-sm:sr-only">{label}</span>
      </button>
    </form>
  );
}
