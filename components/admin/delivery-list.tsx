import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import type { Tone } from "@/components/notice";
import type { DeliveryState } from "@/db/schema";
import type { ShownDelivery } from "@/lib/announce/channel-status";
import { describeProblem } from "@/lib/announce/problems";
import { useTranslator } from "@/lib/web/request/translator";

const TONES: Record<DeliveryState, Tone> = {
  waiting: "warn",
  sent: "good",
  summed: "plain",
  skipped: "plain",
  failed: "bad",
  unsure: "warn",
  "taken-down": "plain",
  "left-up": "bad",
};

export function DeliveryList({ deliveries }: { deliveries: ShownDelivery[] }): ReactNode {
  const t = useTranslator();
  if (deliveries.length === 0) return <p className="quiet">{t("announce.nothingSent")}</p>;
  return (
    <ul className="rows">
      {deliveries.map(({ id, subject, state, problem, createdAt }) => (
        <li key={id} className="wrap-anywhere">
          <p className="text-base">
            <bdi className="me-2">{subject ?? t("announce.deletedPost")}</bdi>
            <Badge tone={TONES[state]}>{t(`announce.state.${state}`)}</Badge>
          </p>
          <p className="quiet">{t.fromNow(createdAt)}</p>
          {problem && <p className="quiet">{t.say(describeProblem(problem))}</p>}
        </li>
      ))}
    </ul>
  );
}
