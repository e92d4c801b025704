import { createHmac } from "node:crypto";
import { tokensMatch } from "@/lib/base/tokens";
import { secret } from "@/lib/planet/secrets";

function signatureOf(key: string, encodedUrl: string): string {
  return createHmac("sha256", key).update(encodedUrl).digest("base64url").slice(0, 22);
}

/** Gives the function that turns a picture's address into its path on the planet. The path needs no escaping. */
export async function pictureSigner(): Promise<(url: string) => string> {
  const key = await secret("pictures");
  return (url) => {
    const encodedUrl = Buffer.from(url).toString("base64url");
    return `/pictures/${signatureOf(key, encodedUrl)}/${encodedUrl}`;
  };
}

/** The address in a picture's path, if this planet signed it. */
export async function signedUrl(signature: string, encodedUrl: string): Promise<string | null> {
  const genuine = tokensMatch(signature, signatureOf(await secret("pictures"), encodedUrl));
  return genuine ? Buffer.from(encodedUrl, "base64url").toString() : null;
}
