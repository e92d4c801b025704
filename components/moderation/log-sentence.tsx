import type { ReactNode } from "react";
import { Message } from "@/components/message";
import type { Sentence } from "@/lib/audit/log-actions";

interface Props {
  sentence: Sentence;
  actor: string;
  subject: ReactNode;
}

/** Each name is isolated, so that none can turn the words around it or pass for them. */
export function LogSentence({ sentence, actor, subject }: Props): ReactNode {
  const name = (text: ReactNode): ReactNode => <bdi className="font-semibold">{text}</bdi>;
  return <Message id={sentence.key} values={{ ...sentence.values, actor: name(actor), subject: name(subject) }} />;
}
