import { db } from "@/db/client";
import { planet } from "@/db/schema";
import { type Actor, requireAdmin } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { announceChange } from "@/lib/planet/page-changes";
import { loadPlanet, type Planet } from "@/lib/planet/settings";
import { mailConfirmationLink } from "./confirmation";
import { outsideProviders } from "./providers";
import { spend } from "./rate-limit";
import { checkNewUser, insertUser, type TypedUser } from "./users";

export const SIGN_UP_REFUSALS = {
  closed: "This planet is not taking new accounts. Ask its admin if you need one.",
  providers: "New accounts on this planet are made through an outside provider.",
};

export async function signUp(typed: TypedUser, clientAddress: string): Promise<Actor> {
  const { signUp: mode } = await loadPlanet();
  if (mode !== "open") throw new Refusal(SIGN_UP_REFUSALS[mode]);
  await spend("sign-up", clientAddress);
  const user = await checkNewUser(typed);
  return db().transaction(async (tx) => {
    const actor = await insertUser(tx, { ...user, role: "reader", confirmed: false });
    await mailConfirmationLink(tx, actor);
    return actor;
  });
}

export async function setSignUpMode(actor: Actor | null, mode: Planet["signUp"]): Promise<void> {
  requireAdmin(actor);
  if (mode === "providers" && outsideProviders().length === 0)
    throw new Refusal(
      "No outside provider is set up, so nobody could sign up. Set one up first, or close sign-up.",
      "mode",
    );
  await db().transaction(async (tx) => {
    await tx.update(planet).set({ signUp: mode });
    await announceChange(tx);
  });
}
