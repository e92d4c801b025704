"use client";

import { type MouseEvent, type ReactNode, use, useState } from "react";
import { useBrowserMessages } from "@/components/browser-messages";
import { withQuery } from "@/lib/base/paths";
import { PostFormsContext } from "./post-forms";

/** A headline's link to its body, and the body once it is asked for. Without script, the link draws the page again. */
export function Unfold({ postId, children }: { postId: number; children?: ReactNode }): ReactNode {
  const t = useBrowserMessages();
  const page = use(PostFormsContext);
  const [body, setBody] = useState(children);
  const [open, setOpen] = useState(Boolean(children));
  if (!page) return null;
  const href = `${withQuery(page.path, { open: open ? null : postId })}#post-${postId}`;

  async function toggle(event: MouseEvent): Promise<void> {
    event.preventDefault();
    setOpen(!open);
    if (open || body) return;
    const form = new FormData();
    form.set("id", String(postId));
    const loaded = await page?.actions.unfoldPost(form).catch(() => null);
    if (loaded) setBody(loaded);
    else window.location.assign(href);
  }

  return (
    <>
      <a href={href} rel="nofollow" className="unfold" data-key="o" aria-expanded={open} onClick={toggle}>
        <span>{open ? t("browser.fold") : t("browser.unfold")}</span>
      </a>
      {open && <div className="unfolded">{body ?? <p className="quiet">{t("browser.loading")}</p>}</div>}
    </>
  );
}
