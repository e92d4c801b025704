import type { ReactNode } from "react";
import { PageHeading } from "@/components/page";

/** The narrow frame of a page that asks one thing of someone who may not be signed in. */
export function EntryPage({
  title,
  lead,
  children,
}: {
  title: string;
  lead?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="mx-auto max-w-[26rem]">
      <PageHeading title={title} lead={lead} />
      {children}
    </div>
  );
}
