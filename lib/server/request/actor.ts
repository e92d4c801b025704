import type { Actor } from "@/lib/accounts/permissions";

export async function currentActor(): Promise<Actor | null> {
  return null;
}
