"use client";

import type { ReactNode } from "react";
import { PageHeading } from "@/components/page";

export default function ErrorPage({ error }: { error: Error & { digest?: string } }): ReactNode {
  return (
    <>
      <PageHeading
        title="Something went wrong"
        lead="The fault is the planet’s, not yours. Trying again often helps."
      />
      <p className="flex flex-wrap gap-3">
        <button type="button" className="button button-primary" onClick={() => window.location.reload()}>
          Try again
        </button>
        <a href="/" className="button">
          Go to the front page
        </a>
      </p>
      {error.digest && (
        <p className="quiet mt-6">If it keeps happening, give the planet’s admin this code: {error.digest}</p>
      )}
    </>
  );
}
