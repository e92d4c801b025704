import { type Phrase, phrase } from "@/lib/base/messages/wording";
import { gistOf, type Reply } from "@/lib/net/send";

export function describeRefusal({ status, text }: Reply): Phrase {
  // A hub may quote the request, whose secret and callback are not for any page.
  const said = gistOf(text.replace(/[\da-f]{48}/g, "…"));
  return said ? phrase("feeds.hubAnsweredSaying", { status, said }) : phrase("feeds.hubAnswered", { status });
}
