import type { ReactNode } from "react";
import { ReadAndSaveForm } from "@/components/river/read-and-save";
import { Shortcuts } from "@/components/river/shortcuts";
import { currentPath } from "@/lib/web/request/guard";
import { currentViewer } from "@/lib/web/request/viewer";
import { readOrSave } from "./actions";

/** Makes the read and save buttons, and the keyboard shortcuts, work on the posts inside it. */
export async function ReaderTools({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { reader } = await currentViewer();
  if (!reader) return children;
  return (
    <ReadAndSaveForm action={readOrSave} path={await currentPath()} drawnAt={Date.now()}>
      {children}
      {reader.shortcuts && <Shortcuts />}
    </ReadAndSaveForm>
  );
}
