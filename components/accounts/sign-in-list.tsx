import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { browserName } from "@/lib/accounts/browser-name";
import type { SignIn } from "@/lib/accounts/sign-ins";
import type { Translator } from "@/lib/base/messages/translator";
import { HOUR } from "@/lib/base/text/dates";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";

interface Props {
  signIns: SignIn[];
  currentId: string | null;
  endThis: (form: FormData) => Promise<void>;
  endOne: FormAction;
  endOthers: FormAction;
}

/** Use is recorded once an hour, so nothing more exact can be said. */
function lastUsed(at: Date, t: Translator): string {
  return Date.now() - at.getTime() < HOUR ? t("account.inPastHour") : t.fromNow(at);
}

export function SignInList({ signIns, currentId, endThis, endOne, endOthers }: Props): ReactNode {
  const t = useTranslator();
  return (
    <>
      <ul className="rows">
        {signIns.map(({ id, userAgent, createdAt, lastSeenAt }) => (
          <li key={id} className="flex items-center justify-between gap-4">
            <div>
              <span className="me-2 font-medium">{t.say(browserName(userAgent))}</span>
              {id === currentId && <Badge tone="good">{t("account.thisBrowser")}</Badge>}
              <p className="quiet">
                {t("account.signInTimes", { began: t.fromNow(createdAt), used: lastUsed(lastSeenAt, t) })}
              </p>
            </div>
            {id === currentId ? (
              <form action={endThis} className="shrink-0">
                <Button small>{t("account.signOutHere")}</Button>
              </form>
            ) : (
              <Form action={endOne} hidden={{ signIn: id }} className="shrink-0">
                <Button small>{t("account.endSignIn")}</Button>
              </Form>
            )}
          </li>
        ))}
      </ul>
      {signIns.length > 1 && (
        <Form action={endOthers} className="mt-4">
          <Button>{t("account.endOtherSignIns")}</Button>
        </Form>
      )}
    </>
  );
}
