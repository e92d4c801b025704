"use client";

import type { FormEvent, MouseEvent, ReactNode } from "react";
import { useBrowserMessages } from "@/components/browser-messages";
import type { FollowNotice } from "@/lib/readers/follow-changes";

interface Props {
  notice: FollowNotice;
  /** The page's address without the notice. */
  path: string;
  action(form: FormData): Promise<void>;
  onUndo?(notice: FollowNotice): void;
  onClose(): void;
}

/** Says what a follow or mute did, and offers to undo it. It floats, so the page does not move. */
export function FollowToast({ notice, path, action, onUndo, onClose }: Props): ReactNode {
  const t = useBrowserMessages();
  function undo(event: FormEvent): void {
    if (!onUndo) return;
    event.preventDefault();
    onUndo(notice);
  }
  function close(event: MouseEvent): void {
    event.preventDefault();
    onClose();
  }
  return (
    <form action={action} onSubmit={undo} className="toast">
      <input type="hidden" name="change" value={notice.code} />
      <input type="hidden" name="back" value={path} />
      <p>{notice.text}</p>
      <button type="submit">{t("browser.undo")}</button>
      <a href={path} onClick={close} className="icon icon-close" title={t("browser.close")}>
        <span className="sr-only">{t("browser.close")}</span>
      </a>
    </form>
  );
}
