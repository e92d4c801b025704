import { firstAdminLink } from "@/lib/accounts/first-admin";
import { config } from "@/lib/base/config";

/** Tells the operator where the planet is and, while it has no admin, how to become one. */
export async function greet(): Promise<void> {
  const link = await firstAdminLink();
  console.log(`Orrery is running at ${config().ORRERY_URL}`);
  if (link) console.log(`Create the first admin with this one-time link: ${link}`);
}
