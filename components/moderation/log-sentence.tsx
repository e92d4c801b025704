import { Children, type ReactNode } from "react";
import { withNames } from "@/lib/audit/log-actions";

interface Props {
  sentence: string;
  actor: string;
  subject: ReactNode;
}

/** Each name is isolated, so that none can turn the words around it or pass for them. */
export function LogSentence({ sentence, actor, subject }: Props): ReactNode {
  const name = (text: ReactNode): ReactNode => <bdi className="font-semibold">{text}</bdi>;
  return Children.toArray(withNames(sentence, name(actor), name(subject)));
}
