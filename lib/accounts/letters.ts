import { config } from "@/lib/base/config";
import type { IssuedLink } from "./links";

// A letter that a stranger can cause to be sent quotes nothing that the stranger typed.

interface Letter {
  subject: string;
  body: string;
  linkExpiresAt?: Date;
}

function letter(subject: string, ...paragraphs: string[]): Letter {
  return { subject, body: paragraphs.join("\n\n") };
}

function letterWithLink(subject: string, before: string, link: IssuedLink, after: string): Letter {
  return { ...letter(subject, before, link.url, after), linkExpiresAt: link.expiresAt };
}

export function confirmationLetter(link: IssuedLink): Letter {
  return letterWithLink(
    "Confirm your address",
    `An account at ${config().ORRERY_URL} was made with this address. To confirm that it is yours, open this link within three days:`,
    link,
    "If that was not you, ignore this mail.",
  );
}

export function newAddressLetter(link: IssuedLink): Letter {
  return letterWithLink(
    "Confirm your new address",
    `To move your account at ${config().ORRERY_URL} to this address, open this link within a day:`,
    link,
    "If you did not ask for this, ignore this mail.",
  );
}

export function addressInUseLetter(): Letter {
  return letter(
    "This address already has an account",
    `Someone asked to move an account at ${config().ORRERY_URL} to this address. It already has one, so nothing was changed.`,
    "If that was you, sign in with this address, or delete its account and ask again.",
  );
}

export function addressChangedLetter(newEmail: string): Letter {
  return letter(
    "Your account’s address was changed",
    `Your account at ${config().ORRERY_URL} now uses ${newEmail}.`,
    "If you did not change it, tell the planet’s admin.",
  );
}

export function resetLetter(link: IssuedLink): Letter {
  return letterWithLink(
    "Reset your password",
    `To choose a new password for your account at ${config().ORRERY_URL}, open this link within an hour:`,
    link,
    "If you did not ask for this, ignore this mail. Your password stays as it is.",
  );
}

export function suspensionLetter(suspended: boolean, reason: string): Letter {
  return suspended
    ? letter(
        "Your account is suspended",
        "A moderator suspended your account, so you cannot sign in.",
        `Reason: ${reason}`,
      )
    : letter("Your account is no longer suspended", "You can sign in again.", `Reason: ${reason}`);
}
