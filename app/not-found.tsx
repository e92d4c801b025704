import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PageHeading } from "@/components/page";

export const metadata: Metadata = { title: "Page not found" };

export default function NotFoundPage(): ReactNode {
  return (
    <>
      <PageHeading
        title="Page not found"
        lead="The address may be mistyped, the page may have been taken down, or your account may not be allowed to see it."
      />
      <p className="flex flex-wrap gap-3">
        <a href="/" className="button button-primary">
          Read the latest posts
        </a>
        <a href="/search" className="button">
          Search the planet
        </a>
        <a href="/blogs" className="button">
          Browse the blogs
        </a>
      </p>
    </>
  );
}
