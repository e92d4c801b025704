"use client";

import { createContext, type ReactNode, use } from "react";
import type { BrowserMessageKey } from "@/lib/base/messages/keys";

type Messages = Record<string, string>;

const MessagesContext = createContext<Messages>({});

export function BrowserMessages({ messages, children }: { messages: Messages; children: ReactNode }): ReactNode {
  return <MessagesContext value={messages}>{children}</MessagesContext>;
}

/** The browser's catalogue has plain placeholders alone, so no ICU parser is sent. The server words any plural. */
export function useBrowserMessages(): (key: BrowserMessageKey, values?: Record<string, string | number>) => string {
  const messages = use(MessagesContext);
  return (key, values = {}) => (messages[key] ?? key).replace(/\{(\w+)\}/g, (_, name) => String(values[name]));
}
