import type { ReactNode } from "react";
import { MarkWhileReading } from "@/components/reading/mark-while-reading";
import { PostForms } from "@/components/reading/post-forms";
import { Shortcuts } from "@/components/reading/shortcuts";
import { withQuery } from "@/lib/base/paths";
import { currentPath } from "@/lib/web/request/guard";
import { currentViewer } from "@/lib/web/request/viewer";
import { followFromPost, readOrSave, unfoldPost } from "./actions";

/** Makes the buttons of the posts inside it work, and for a reader the keys and the marks that make themselves. */
export async function ReaderTools({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { reader } = await currentViewer();
  const path = withQuery(await currentPath(), { notice: null });
  return (
    <PostForms actions={{ readOrSave, followFromPost, unfoldPost }} path={path}>
      {children}
      {reader && <MarkWhileReading markPassed={reader.markPassed} />}
      {reader?.shortcuts && <Shortcuts markPassed={reader.markPassed} />}
    </PostForms>
  );
}
