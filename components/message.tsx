import { createElement, Fragment, type ReactNode } from "react";
import type { MessageKey } from "@/lib/base/messages/keys";
import { useTranslator } from "@/lib/web/request/translator";

/** Arrays of elements would need keys, and the children of one element do not. */
const together = (parts: ReactNode[]): ReactNode => createElement(Fragment, null, ...parts);

interface Props {
  id: MessageKey;
  values?: Record<string, ReactNode>;
  /** The address for each tag in the message that is a link. */
  links?: Record<string, string>;
  /** What any other tag becomes. `<b>`, `<code>` and `<kbd>` need no entry. */
  tags?: Record<string, (text: ReactNode) => ReactNode>;
}

/** A sentence with links or other elements in it, which each language may put where it likes. */
export function Message({ id, values, links = {}, tags }: Props): ReactNode {
  const t = useTranslator();
  const wrappers: NonNullable<Props["tags"]> = {
    b: (text) => <b>{text}</b>,
    code: (text) => <code>{text}</code>,
    kbd: (text) => <kbd>{text}</kbd>,
    ...tags,
  };
  for (const [tag, href] of Object.entries(links)) wrappers[tag] = (text) => <a href={href}>{text}</a>;
  const elements = Object.entries(wrappers).map(([tag, wrap]) => [tag, (parts: ReactNode[]) => wrap(together(parts))]);
  return together(t.parts<ReactNode>(id, { ...Object.fromEntries(elements), ...values }));
}

/** Elements as a list, such as "a, b and c". */
export function ListOf({ items }: { items: ReactNode[] }): ReactNode {
  const parts = useTranslator().lists.formatToParts(items.map((_, index) => String(index)));
  return together(parts.map(({ type, value }) => (type === "element" ? items[Number(value)] : value)));
}
