import type { ReactNode } from "react";
import { Facts } from "@/components/facts";
import { Disclosure } from "@/components/forms/disclosure";

/** What to type into a reader app. */
export function AppSettings({ address, email }: { address: string; email: string }): ReactNode {
  // With special feeds on, newsboat would ask feedhq.org for them.
  const newsboat = `urls-source "feedhq"
feedhq-url "${address}"
feedhq-login "${email}"
feedhq-password "YOUR TOKEN"
feedhq-show-special-feeds "no"
feedhq-flag-star "s"
feedhq-min-items 100`;
  return (
    <div className="space-y-4">
      <Facts
        facts={{
          "Kind of account": "Google Reader API, or else FreshRSS",
          Server: address,
          "User name": email,
          Password: "A token from this page, not your own password",
        }}
      />
      <p className="quiet">
        Until you follow something, the app lists every blog. Subscribing to one there follows it, and your timeline is
        then only what you follow.
      </p>
      <Disclosure summary="Settings for newsboat">
        <pre className="rounded-lg bg-panel p-4 text-sm whitespace-pre-wrap wrap-anywhere">{newsboat}</pre>
      </Disclosure>
    </div>
  );
}
