import { db } from "@/db/client";
import { phrase } from "@/lib/base/messages/wording";
import type { Actor } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { loadPlanet } from "@/lib/planet/settings";
import { mailConfirmationLink } from "./confirmation";
import { refuseModeratorsName } from "./moderator-names";
import { spend } from "./rate-limit";
import { insertUser, type NewUser, withHashedPassword } from "./users";

export const SIGN_UP_REFUSALS = {
  closed: phrase("account.signUpClosed"),
  providers: phrase("account.signUpByProvider"),
};

export async function signUp(account: NewUser, clientAddress: string, browserLanguage?: string): Promise<Actor> {
  const { signUp: mode } = await loadPlanet();
  if (mode !== "open") throw new Refusal(SIGN_UP_REFUSALS[mode]);
  await spend("sign-up", clientAddress);
  await refuseModeratorsName(db(), account.name);
  const user = await withHashedPassword(account);
  return db().transaction(async (tx) => {
    const actor = await insertUser(tx, { ...user, role: "reader", confirmed: false, browserLanguage });
    await mailConfirmationLink(tx, actor);
    return actor;
  });
}
