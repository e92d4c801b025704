import type { ReactNode } from "react";
import { type LabelledSubject, subjectPath } from "@/lib/readers/subjects";
import { useTranslator } from "@/lib/web/request/translator";

export function SubjectRow({ subject, children }: { subject: LabelledSubject; children: ReactNode }): ReactNode {
  const t = useTranslator();
  const path = subjectPath(subject);
  return (
    <li className="flex items-center justify-between gap-4">
      <p className="min-w-0 leading-snug">
        <span className="block text-sm text-quiet">{t(`reading.kind.${subject.kind}`)}</span>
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
