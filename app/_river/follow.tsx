import type { ReactNode } from "react";
import { StanceButtons } from "@/components/river/stance-buttons";
import { stanceOn } from "@/lib/reading/choices";
import type { Subject } from "@/lib/reading/subjects";
import { currentActor } from "@/lib/server/request/actor";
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
