import { redirect } from "next/navigation";
import { exportAccount } from "@/lib/accounts/export";
import { currentActor } from "@/lib/web/request/actor";

export async function GET(): Promise<Response> {
  const actor = (await currentActor()) ?? redirect("/signin?next=/account/profile");
  return new Response(JSON.stringify(await exportAccount(actor), null, 2), {
    headers: {
      "Content-Type": "application/json; charset=utf-8",
      "Content-Disposition": 'attachment; filename="orrery-account.json"',
      "Cache-Control": "private, no-store",
    },
  });
}
