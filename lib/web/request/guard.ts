import { headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { type Actor, Forbidden, SignInNeeded } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { currentActor } from "./actor";
import { localPath } from "./params";

/** The path and query of the page being shown or posted to. */
export async function currentPath(): Promise<string> {
  return localPath((await headers()).get("x-orrery-path"));
}

export async function redirectToSignIn(): Promise<never> {
  redirect(`/signin?next=${encodeURIComponent(await currentPath())}`);
}

export async function signedInActor(): Promise<Actor> {
  return (await currentActor()) ?? redirectToSignIn();
}

/** For a GET form: its result, or the refusal to show beside its field. */
export async function resultOrRefusal<Result>(work: Promise<Result>): Promise<{ result?: Result; refusal?: Refusal }> {
  try {
    return { result: await work };
  } catch (error) {
    if (error instanceof SignInNeeded) return redirectToSignIn();
    if (error instanceof Refusal) return { refusal: error };
    throw error;
  }
}

/** Loads a page's data. A visitor who may not see it is sent to sign in; anyone else gets "not found". */
export async function guarded<Data>(load: (actor: Actor | null) => Promise<Data | null | undefined>): Promise<Data> {
  try {
    return (await load(await currentActor())) ?? notFound();
  } catch (error) {
    if (error instanceof SignInNeeded) return redirectToSignIn();
    if (error instanceof Forbidden) notFound();
    throw error;
  }
}
