import type { ReactNode } from "react";
import { OutsideLink } from "@/components/outside-link";
import { Picture } from "@/components/picture";
import type { Attachment } from "@/lib/feeds/types";
import { atWidth, WIDTHS } from "@/lib/pictures/widths";

function Enclosed({ url, mimeType, proxied }: Attachment & { proxied(url: string): string }): ReactNode {
  if (mimeType.startsWith("image/")) return <Picture src={atWidth(proxied(url), WIDTHS.medium)} loading="lazy" />;
  const Player = mimeType.startsWith("audio/") ? "audio" : mimeType.startsWith("video/") && "video";
  if (Player) return <Player controls preload="none" src={url} />;
  return (
    <p className="quiet">
      Attached: <OutsideLink url={url} />
    </p>
  );
}

interface Props {
  attachments: Attachment[];
  /** The stored body, to leave out what it shows already. */
  html: string;
  proxied(url: string): string;
}

export function Attachments({ attachments, html, proxied }: Props): ReactNode {
  const isPicture = ({ mimeType }: Attachment): boolean => mimeType.startsWith("image/");
  // An enclosed picture is a thumbnail of the body's pictures or of other enclosed ones, so one is enough.
  const picture = html.includes("<img ") ? undefined : attachments.find(isPicture);
  const extra = attachments.filter((each) =>
    isPicture(each) ? each === picture : !html.includes(`src="${each.url.replaceAll("&", "&amp;")}"`),
  );
  if (extra.length === 0) return null;
  return (
    <div className="post-body">
      {extra.map((attachment) => (
        <Enclosed key={attachment.url} {...attachment} proxied={proxied} />
      ))}
    </div>
  );
}
