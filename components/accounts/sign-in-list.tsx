import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { browserName } from "@/lib/accounts/browser-name";
import type { SignIn } from "@/lib/accounts/sign-ins";
import { fromNow, HOUR } from "@/lib/base/text/dates";
import type { FormAction } from "@/lib/web/form-state";

interface Props {
  signIns: SignIn[];
  currentId: string | null;
  endThis: (form: FormData) => Promise<void>;
  endOne: FormAction;
  endOthers: FormAction;
}

/** Use is recorded once an hour, so nothing more exact can be said. */
function lastUsed(at: Date): string {
  return Date.now() - at.getTime() < HOUR ? "in the past hour" : fromNow(at);
}

export function SignInList({ signIns, currentId, endThis, endOne, endOthers }: Props): ReactNode {
  return (
    <>
      <ul className="rows">
        {signIns.map(({ id, userAgent, createdAt, lastSeenAt }) => (
          <li key={id} className="flex items-center justify-between gap-4">
            <div>
              <span className="mr-2 font-medium">{browserName(userAgent)}</span>
              {id === currentId && <Badge tone="good">This browser</Badge>}
              <p className="quiet">
                Signed in {fromNow(createdAt)}, last used {lastUsed(lastSeenAt)}
              </p>
            </div>
            {id === currentId ? (
              <form action={endThis} className="shrink-0">
                <Button small>Sign out here</Button>
              </form>
            ) : (
              <Form action={endOne} hidden={{ signIn: id }} className="shrink-0">
                <Button small>End sign-in</Button>
              </Form>
            )}
          </li>
        ))}
      </ul>
      {signIns.length > 1 && (
        <Form action={endOthers} className="mt-4">
          <Button>End all other sign-ins</Button>
        </Form>
      )}
    </>
  );
}
