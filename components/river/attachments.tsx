import type { ReactNode } from "react";
import { Message } from "@/components/message";
import { OutsideLink } from "@/components/outside-link";
import type { Attachment } from "@/lib/feeds/types";

function Enclosed({ url, mimeType }: Attachment): ReactNode {
  const Player = mimeType.startsWith("audio/") ? "audio" : mimeType.startsWith("video/") && "video";
  if (Player) return <Player controls preload="none" src={url} />;
  return (
    <p className="quiet">
      <Message id="reading.attached" values={{ link: <OutsideLink url={url} /> }} />
    </p>
  );
}

interface Props {
  attachments: Attachment[];
  /** The stored body, to leave out what it shows already. */
  html: string;
}

export function Attachments({ attachments, html }: Props): ReactNode {
  // The cleaner has put the enclosed photos into the body.
  const extra = attachments.filter(
    ({ url, mimeType }) => !mimeType.startsWith("image/") && !html.includes(`src="${url.replaceAll("&", "&amp;")}"`),
  );
  if (extra.length === 0) return null;
  return (
    <div className="post-body">
      {extra.map((attachment) => (
        <Enclosed key={attachment.url} {...attachment} />
      ))}
    </div>
  );
}
