import { redirect } from "next/navigation";
import { outsideProvider } from "@/lib/accounts/providers";
import { config } from "@/lib/base/config";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { signIn } from "./auth";
import { noteLinking } from "./provider-callback";

/** Sends the browser to a provider, to sign in or to link it to the account `linkTo`. */
export async function redirectToProvider(
  providerId: string,
  { next, linkTo }: { next: string; linkTo: number | null },
): Promise<never> {
  const { id, name } = outsideProvider(providerId);
  const address: string = await signIn(id, { redirect: false, redirectTo: next });
  // Auth.js answers with one of its own pages when the provider does not.
  if (address.startsWith(`${config().ORRERY_URL}/api/auth/`) || address.startsWith(`${config().ORRERY_URL}/signin?`))
    throw new Refusal(phrase("account.providerUnreachable", { name }));
  await noteLinking(linkTo);
  redirect(address);
}
