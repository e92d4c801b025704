import { config } from "@/lib/base/config";
import { paragraphs, phrase, type Wording } from "@/lib/base/messages/wording";
import type { IssuedLink } from "./links";

// A letter that a stranger can cause to be sent quotes nothing that the stranger typed.

interface Letter {
  subject: Wording;
  body: Wording;
  linkExpiresAt?: Date;
}

function letter(subject: Wording, ...parts: Wording[]): Letter {
  return { subject, body: paragraphs(...parts) };
}

function letterWithLink(subject: Wording, before: Wording, link: IssuedLink, after: Wording): Letter {
  return { ...letter(subject, before, link.url, after), linkExpiresAt: link.expiresAt };
}

export function confirmationLetter(link: IssuedLink): Letter {
  return letterWithLink(
    phrase("account.confirmTitle"),
    phrase("mail.confirmAddress", { site: config().ORRERY_URL }),
    link,
    phrase("mail.ignoreIfNotYou"),
  );
}

export function newAddressLetter(link: IssuedLink): Letter {
  return letterWithLink(
    phrase("mail.newAddressSubject"),
    phrase("mail.newAddress", { site: config().ORRERY_URL }),
    link,
    phrase("mail.ignoreIfNotAsked"),
  );
}

export function addressInUseLetter(): Letter {
  return letter(
    phrase("mail.addressInUseSubject"),
    phrase("mail.addressInUse", { site: config().ORRERY_URL }),
    phrase("mail.addressInUseAdvice"),
  );
}

export function addressChangedLetter(newEmail: string): Letter {
  return letter(
    phrase("mail.addressChangedSubject"),
    phrase("mail.addressChanged", { site: config().ORRERY_URL, email: newEmail }),
    phrase("mail.addressChangedAdvice"),
  );
}

export function resetLetter(link: IssuedLink): Letter {
  return letterWithLink(
    phrase("account.resetTitle"),
    phrase("mail.reset", { site: config().ORRERY_URL }),
    link,
    phrase("mail.resetNotAsked"),
  );
}

export function suspensionLetter(suspended: boolean, reason: Wording): Letter {
  return suspended
    ? letter(phrase("mail.suspendedSubject"), phrase("mail.suspended"), phrase("mail.suspensionReason", { reason }))
    : letter(
        phrase("mail.unsuspendedSubject"),
        phrase("mail.unsuspended"),
        phrase("mail.suspensionReason", { reason }),
      );
}
