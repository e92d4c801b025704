import type { Metadata } from "next";
import { cache, use } from "react";
import type { MessageKey } from "@/lib/base/messages/keys";
import { type Translator, translatorFor } from "@/lib/base/messages/translator";
import { currentViewer } from "./viewer";

/** For pages, actions and other async functions. */
export const currentTranslator = cache(
  async (): Promise<Translator> => translatorFor((await currentViewer()).language),
);

/** For a Server Component that is not async. A Client Component has `useBrowserMessages`. */
export function useTranslator(): Translator {
  return use(currentTranslator());
}

/** A page's `generateMetadata`, where a title is all that it needs. */
export function titled(key: MessageKey): () => Promise<Metadata> {
  return async () => ({ title: (await currentTranslator())(key) });
}
