import type { ReactNode } from "react";

interface Titled {
  title: ReactNode;
  lead?: ReactNode;
  children?: ReactNode;
}

export function PageHeading({ title, lead, children }: Titled): ReactNode {
  return (
    <div className="mb-7">
      <h1 className="text-3xl leading-tight font-bold tracking-tight">{title}</h1>
      {lead && <p className="mt-2 text-quiet">{lead}</p>}
      {children}
    </div>
  );
}

export function Section({ id, title, lead, children }: Titled & { id?: string }): ReactNode {
  return (
    <section id={id} className="mt-11">
      <h2 className="text-xl leading-snug font-semibold">{title}</h2>
      {lead && <p className="quiet mt-1">{lead}</p>}
      <div className="mt-4">{children}</div>
    </section>
  );
}

/** `children` says what to do next. */
export function EmptyState({ title, children }: Titled): ReactNode {
  return (
    <div className="mt-6 rounded-xl bg-panel px-6 py-10 text-center">
      <p className="font-semibold">{title}</p>
      <p className="mt-1 text-base text-quiet">{children}</p>
    </div>
  );
}
