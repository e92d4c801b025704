"use client";

import type { ReactNode } from "react";
import { useBrowserMessages } from "@/components/browser-messages";
import { Keys } from "@/components/keys";

function move(current: HTMLElement | undefined, items: HTMLElement[], step: 1 | -1): void {
  const target = current ? items[items.indexOf(current) + step] : items[0];
  if (!target) return;
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
  target.scrollIntoView({ block: "start" });
}

/** A key acts only on the item that has the focus, so that none decides on something out of sight. */
function onKey(key: string): void {
  const items = [...document.querySelectorAll<HTMLElement>("main article")];
  const item = items.find((each) => each.contains(document.activeElement));
  const find = (selector: string): HTMLElement | null | undefined => item?.querySelector<HTMLElement>(selector);
  if (key === "j" || key === "k") move(item, items, key === "j" ? 1 : -1);
  else if (key === "u") document.querySelector<HTMLElement>('[data-key="u"]')?.click();
  else if (key === "r") find('[name="reason"]')?.focus();
  else if (key === "o") for (const fold of item?.querySelectorAll("details") ?? []) fold.open = !fold.open;
  else if (key === "v") {
    const link = find('a[href^="http"]') ?? find("h3 a");
    if (link instanceof HTMLAnchorElement) window.open(link.href, "_blank", "noopener");
  } else find(`[data-key="${key}"]`)?.click();
}

export function InboxKeys(): ReactNode {
  const t = useBrowserMessages();
  const keys = {
    j: t("browser.keyNextItem"),
    k: t("browser.keyPreviousItem"),
    o: t("browser.keyUnfoldItem"),
    v: t("browser.keyOriginal"),
    x: t("browser.keyTick"),
    a: t("browser.keyApprove"),
    r: t("browser.keyReason"),
    u: t("browser.undo"),
  };
  return <Keys keys={keys} onKey={onKey} />;
}
