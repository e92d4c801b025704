import type { ReactNode } from "react";
import { StanceButtons } from "@/components/river/follow-buttons";
import { stanceOn } from "@/lib/readers/follows-and-mutes";
import type { Subject } from "@/lib/readers/subjects";
import { currentActor } from "@/lib/web/request/actor";
import { setStance } from "./actions";

/** A visitor who presses one of its buttons is asked to sign in. */
export async function Follow({ prominent, ...subject }: Subject & { prominent?: boolean }): Promise<ReactNode> {
  return (
    <StanceButtons
      subject={subject}
      stance={await stanceOn(await currentActor(), subject)}
      action={setStance}
      prominent={prominent}
    />
  );
}
