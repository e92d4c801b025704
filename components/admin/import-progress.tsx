"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { useFormStatus } from "react-dom";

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

export function KeepUpdating(): ReactNode {
  const router = useRouter();
  useEffect(() => {
    const timer = setInterval(() => router.refresh(), UPDATE_EVERY_MS);
    return () => clearInterval(timer);
  }, [router]);
  return null;
}
