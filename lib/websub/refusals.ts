import { gistOf, type Reply } from "@/lib/net/send";

export function describeRefusal({ status, text }: Reply): string {
  // A hub may quote the request, whose secret and callback are not for any page.
  const said = gistOf(text.replace(/[\da-f]{48}/g, "…"));
  return said ? `The hub answered ${status} (${said}).` : `The hub answered ${status}.`;
}
