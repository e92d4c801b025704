"use server";

import { refresh } from "next/cache";
import { cookies } from "next/headers";
import { redirect } from "next/navigation";
import { LANGUAGE_COOKIE } from "@/lib/base/messages/choose-language";
import { interfaceLanguageSchema, updateReader } from "@/lib/readers/preferences";
import { SESSION_SECONDS, sessionCookie } from "@/lib/web/auth/session-cookie";
import { currentActor } from "@/lib/web/request/actor";
import { readForm } from "@/lib/web/request/form-action";
import { currentPath } from "@/lib/web/request/guard";

export async function switchLanguage(form: FormData): Promise<void> {
  const [chosen, actor] = [await readForm(interfaceLanguageSchema, form), await currentActor()];
  if (!chosen) return;
  if (actor) await updateReader(actor, { interfaceLanguage: chosen.language });
  else (await cookies()).set(LANGUAGE_COOKIE, chosen.language, { ...sessionCookie().options, maxAge: SESSION_SECONDS });
  refresh();
  redirect(await currentPath());
}
