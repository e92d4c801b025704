import type { ReactNode } from "react";
import { FollowButtons } from "@/components/river/follow-buttons";
import { followOrMuteOf } from "@/lib/readers/follows-and-mutes";
import type { Subject } from "@/lib/readers/subjects";
import { currentActor } from "@/lib/web/request/actor";
import { changeFollowOrMute } from "./actions";

/** A visitor who presses one of its buttons is asked to sign in. */
export async function Follow({ prominent, ...subject }: Subject & { prominent?: boolean }): Promise<ReactNode> {
  return (
    <FollowButtons
      subject={subject}
      stance={await followOrMuteOf(await currentActor(), subject)}
      action={changeFollowOrMute}
      prominent={prominent}
    />
  );
}
