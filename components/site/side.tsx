import type { ReactNode } from "react";
import { useTranslator } from "@/lib/web/request/translator";

export const SIDE_ID = "side";

/** Beside the river on a wide screen. On a narrow one it is a popover, which opens and closes without script. */
export function Side({ label, children }: { label: string; children: ReactNode }): ReactNode {
  const t = useTranslator();
  return (
    <aside id={SIDE_ID} popover="auto" aria-label={label} className="side">
      <button type="button" popoverTarget={SIDE_ID} popoverTargetAction="hide" className="icon icon-close">
        <span className="sr-only">{t("browser.close")}</span>
      </button>
      {children}
    </aside>
  );
}
