import type { ReactNode } from "react";
import { type LabelledSubject, subjectPath } from "@/lib/readers/subjects";

export function SubjectRow({ subject, children }: { subject: LabelledSubject; children: ReactNode }): ReactNode {
  const path = subjectPath(subject);
  return (
    <li className="flex items-center justify-between gap-4">
      <p className="min-w-0 leading-snug">
        <span className="block text-sm text-quiet capitalize">{subject.kind}</span>
        {path ? (
          <a href={path} className="plain-link font-medium">
            {subject.label}
          </a>
        ) : (
          <span className="font-medium">{subject.label}</span>
        )}
      </p>
      {children}
    </li>
  );
}
