import type { ReactNode } from "react";
import type { ProofTokens } from "@/lib/membership/ownership-proof";
import { useTranslator } from "@/lib/web/request/translator";

function Mark({ where, children }: { where: ReactNode; children: string }): ReactNode {
  return (
    <li>
      {where}
      <code className="mt-1 block px-3 py-2 wrap-anywhere select-all">{children}</code>
    </li>
  );
}

export function ProofHelp({ tokens }: { tokens: ProofTokens }): ReactNode {
  const t = useTranslator();
  return (
    <ul className="space-y-4 text-base">
      <Mark where={t("submit.markLink")}>{`<link rel="me" href="${tokens.profileUrl}">`}</Mark>
      <Mark where={t("submit.markTag")}>{`<meta name="${tokens.metaName}" content="${tokens.token}">`}</Mark>
      <Mark where={t("submit.markToken", { path: tokens.wellKnownPath })}>{tokens.token}</Mark>
    </ul>
  );
}
