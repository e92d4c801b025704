"use client";

import { Fragment, type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { useBrowserMessages } from "./browser-messages";

function goToSearch(): void {
  const field = document.querySelector<HTMLElement>('input[name="q"]');
  if (field) field.focus();
  else window.location.assign("/search");
}

interface Props {
  /** Each key, and what it does in words. */
  keys: Record<string, string>;
  onKey(key: string): void;
}

/** Listens for a page's keys except while someone types, and lists them on "?". */
export function Keys({ keys, onKey }: Props): ReactNode {
  const t = useBrowserMessages();
  const everywhere = { "/": t("browser.keySearch"), "?": t("browser.keyHelp") };
  const all = { ...keys, ...everywhere };
  const help = useRef<HTMLDialogElement>(null);
  const [listening, setListening] = useState(false);
  const listen = useEffectEvent((event: KeyboardEvent): void => {
    const { key, target } = event;
    const typing = target instanceof Element && target.closest("input, textarea, select, dialog[open]");
    if (typing || event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(all, key)) return;
    event.preventDefault();
    if (key === "/") goToSearch();
    else if (key === "?") help.current?.showModal();
    else onKey(key);
  });

  useEffect(() => {
    document.addEventListener("keydown", listen);
    setListening(true);
    return () => document.removeEventListener("keydown", listen);
  }, []);

  if (!listening) return null;
  return (
    <dialog
      ref={help}
      aria-labelledby="keys"
      className="card m-auto bg-paper text-base text-ink shadow-xl backdrop:bg-black/40"
    >
      <h2 id="keys" className="text-xl font-semibold">
        {t("browser.keys")}
      </h2>
      <dl className="my-4 grid grid-cols-[auto_1fr] gap-x-4 gap-y-1.5">
        {Object.entries(all).map(([key, effect]) => (
          <Fragment key={key}>
            <dt className="rounded border border-line px-2 text-center font-mono">{key}</dt>
            <dd>{effect}</dd>
          </Fragment>
        ))}
      </dl>
      <form method="dialog" className="flex items-center justify-between gap-6">
        <button type="submit" className="button">
          {t("browser.close")}
        </button>
        <a href="/account/reading">{t("browser.turnKeysOff")}</a>
      </form>
    </dialog>
  );
}
