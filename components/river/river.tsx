import { Fragment, type ReactNode } from "react";
import type { View } from "@/db/schema";
import { formatDate } from "@/lib/base/text/dates";
import type { ReadAndSaved } from "@/lib/readers/timeline";
import type { ShownPost } from "@/lib/rivers/shown-posts";
import type { Excerpt } from "@/lib/search/excerpt";
import { Headline } from "./headline";
import { Post } from "./post";

interface Props {
  posts: ShownPost[];
  view: View;
  timeZone: string;
  proxied(url: string): string;
  /** Given for a signed-in reader. */
  readAndSaved?: Map<number, ReadAndSaved>;
  excerpts?: Map<number, Excerpt>;
  /** The headline that is drawn unfolded. */
  openId?: number | null;
  /** The post above which the reader's last visit ended. */
  visitLineAt?: number;
  ownBlogId?: number;
}

/** Posts under their days' headings. */
export function River({ posts, view, readAndSaved, excerpts, openId, visitLineAt, ...look }: Props): ReactNode {
  const days = posts.map(({ placedAt }) => formatDate(placedAt, "day", look.timeZone));
  function draw(post: ShownPost): ReactNode {
    const props = { post, readAndSaved: readAndSaved?.get(post.id), ...look };
    if (view === "headlines") return <Headline {...props} open={post.id === openId} />;
    return <Post {...props} view={view} excerpt={excerpts?.get(post.id)} />;
  }
  return (
    <div className={`river river-${view}`}>
      {posts.map((post, index) => (
        <Fragment key={post.id}>
          {post.id === visitLineAt && <p className="visit-line">Your last visit ended here</p>}
          {days[index] !== days[index - 1] && <h2 className="day">{days[index]}</h2>}
          {draw(post)}
        </Fragment>
      ))}
    </div>
  );
}
