import { redirect } from "next/navigation";
import { Refusal } from "@/lib/base/refusal";
import { unsubscribe } from "@/lib/mail/unsubscribe";

function tokenOf(request: Request): string {
  return new URL(request.url).searchParams.get("token") ?? "";
}

/** What a mail program's own unsubscribe button sends (RFC 8058). */
export async function POST(request: Request): Promise<Response> {
  try {
    await unsubscribe(tokenOf(request));
    // Only a program reads this.
    return new Response("You are unsubscribed.\n");
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return new Response(`${error.message}\n`, { status: 400 });
  }
}

/** Older mail programs, and link scanners, open the address instead. */
export function GET(request: Request): never {
  redirect(`/unsubscribe?token=${encodeURIComponent(tokenOf(request))}`);
}
