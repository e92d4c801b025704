import { domainToASCII } from "node:url";
import * as z from "zod";
import { rawTextField, saying } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { storable } from "@/lib/base/text/storable";

const address = z.email({ pattern: z.regexes.html5Email }).max(254);

/** The one spelling of an address. Some browsers send an international domain as punycode and some do not. */
export function foldEmail(typed: string): string {
  return storable(typed)
    .trim()
    .toLowerCase()
    .replace(/(?<=@)[\p{L}\p{M}\p{N}.-]+$/u, (domain) => domainToASCII(domain) || domain);
}

export function isEmail(folded: string): boolean {
  return address.safeParse(folded).success;
}

export const emailField = rawTextField.transform(foldEmail).refine(isEmail, saying(phrase("account.enterEmail")));
