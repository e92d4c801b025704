import { hash, verify } from "@node-rs/argon2";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { storable } from "@/lib/base/text/storable";
import { MAX_PASSWORD_LENGTH, MIN_PASSWORD_LENGTH } from "./limits";

// Argon2id is the library's default algorithm. These costs are OWASP's minimum for it.
const COSTS = { memoryCost: 19 * 1024, timeCost: 2, parallelism: 1 };

/** Keyboards differ in how they encode an accent, and a password must work from all of them. */
function normalised(password: string): string {
  return storable(password).normalize("NFKC");
}

/** Checks a newly chosen password and gives what is stored of it. */
export async function hashNewPassword(password: string): Promise<string> {
  const { length } = [...normalised(password)];
  if (length < MIN_PASSWORD_LENGTH)
    throw new Refusal(phrase("account.passwordTooShort", { min: MIN_PASSWORD_LENGTH }), "password");
  if (length > MAX_PASSWORD_LENGTH)
    throw new Refusal(phrase("account.passwordTooLong", { max: MAX_PASSWORD_LENGTH }), "password");
  return hash(normalised(password), COSTS);
}

/** Takes as long without a stored hash as with one, so that the time taken does not show who has an account. */
export async function passwordMatches(storedHash: string | null | undefined, password: string): Promise<boolean> {
  if (storedHash) return verify(storedHash, normalised(password));
  await hash(normalised(password), COSTS);
  return false;
}
