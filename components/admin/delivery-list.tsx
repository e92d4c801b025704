import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import type { Tone } from "@/components/notice";
import type { DeliveryState } from "@/db/schema";
import type { ShownDelivery } from "@/lib/announce/channel-status";
import { describeProblem } from "@/lib/announce/problems";
import { fromNow } from "@/lib/base/text/dates";

const STATES: Record<DeliveryState, { label: string; tone: Tone }> = {
  waiting: { label: "waiting", tone: "warn" },
  sent: { label: "sent", tone: "good" },
  summed: { label: "summed up", tone: "plain" },
  skipped: { label: "skipped", tone: "plain" },
  failed: { label: "failed", tone: "bad" },
  unsure: { label: "may have arrived", tone: "warn" },
  "taken-down": { label: "taken down", tone: "plain" },
  "left-up": { label: "still up", tone: "bad" },
};

export function DeliveryList({ deliveries }: { deliveries: ShownDelivery[] }): ReactNode {
  if (deliveries.length === 0)
    return <p className="quiet">Nothing has been sent yet. Send a test to try the channel.</p>;
  return (
    <ul className="rows">
      {deliveries.map(({ id, subject, state, problem, createdAt }) => (
        <li key={id} className="wrap-anywhere">
          <p className="text-base">
            <bdi className="me-2">{subject ?? "A deleted post"}</bdi>
            <Badge tone={STATES[state].tone}>{STATES[state].label}</Badge>
          </p>
          <p className="quiet">{fromNow(createdAt)}</p>
          {problem && <p className="quiet">{describeProblem(problem)}</p>}
        </li>
      ))}
    </ul>
  );
}
