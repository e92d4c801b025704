"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { useFormStatus } from "react-dom";
import { counted } from "@/lib/base/text/count";
import type { ImportProgress } from "@/lib/moving-in/uploaded-list";

const UPDATE_EVERY_MS = 3000;

/** Shows while the form that it stands in is under way. */
export function Working({ children }: { children: ReactNode }): ReactNode {
  const { pending } = useFormStatus();
  return (
    <span aria-live="polite" className="quiet mx-3">
      {pending && children}
    </span>
  );
}

export function FetchProgress({ total, checked, failing }: ImportProgress): ReactNode {
  const router = useRouter();
  const isDone = checked === total;
  useEffect(() => {
    if (isDone) return;
    const timer = setInterval(() => router.refresh(), UPDATE_EVERY_MS);
    return () => clearInterval(timer);
  }, [isDone, router]);
  return (
    <div className="card mb-8 space-y-2 text-base">
      <label htmlFor="fetched" className="block font-medium">
        Checked {checked} of {counted(total, "imported blog")}
      </label>
      <progress
        id="fetched"
        value={checked}
        max={total}
        className="block h-2 w-full appearance-none overflow-hidden rounded-full bg-line [&::-moz-progress-bar]:bg-accent [&::-webkit-progress-bar]:bg-line [&::-webkit-progress-value]:bg-accent"
      />
      <p className="quiet">
        {!isDone && "The next refresh fetches the rest, and you can leave this page. "}
        {failing > 0 && `${counted(failing, "feed")} failed. `}
        <a href="/moderate/blogs">Blog health</a> has the details.
      </p>
    </div>
  );
}
