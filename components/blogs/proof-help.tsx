import type { ReactNode } from "react";
import type { ProofTokens } from "@/lib/membership/ownership-proof";

function Mark({ where, children }: { where: ReactNode; children: string }): ReactNode {
  return (
    <li>
      {where}
      <code className="mt-1 block px-3 py-2 wrap-anywhere select-all">{children}</code>
    </li>
  );
}

export function ProofHelp({ tokens }: { tokens: ProofTokens }): ReactNode {
  return (
    <ul className="space-y-4 text-base">
      <Mark where="In the head of your home page, this link:">{`<link rel="me" href="${tokens.profileUrl}">`}</Mark>
      <Mark where="Or there, this tag:">{`<meta name="${tokens.metaName}" content="${tokens.token}">`}</Mark>
      <Mark where={`Or in your feed’s description, or in the file ${tokens.wellKnownPath}, this token:`}>
        {tokens.token}
      </Mark>
    </ul>
  );
}
