import { Fragment, type ReactNode } from "react";
import type { View } from "@/db/schema";
import { formatDate } from "@/lib/base/text/dates";
import type { ReadAndSaved } from "@/lib/readers/timeline";
import type { ShownPost } from "@/lib/rivers/shown-posts";
import type { Excerpt } from "@/lib/search/excerpt";
import { Post } from "./post";

interface Props {
  posts: ShownPost[];
  view: View;
  timeZone: string;
  proxied(url: string): string;
  /** Given for a signed-in reader. */
  readAndSaved?: Map<number, ReadAndSaved>;
  excerpts?: Map<number, Excerpt>;
}

/** Posts under their days' headings. */
export function River({ posts, readAndSaved, excerpts, ...look }: Props): ReactNode {
  const days = posts.map(({ placedAt }) => formatDate(placedAt, "day", look.timeZone));
  return (
    <div className={`river-${look.view}`}>
      {posts.map((post, index) => (
        <Fragment key={post.id}>
          {days[index] !== days[index - 1] && <h2 className="day">{days[index]}</h2>}
          <Post post={post} readAndSaved={readAndSaved?.get(post.id)} excerpt={excerpts?.get(post.id)} {...look} />
        </Fragment>
      ))}
    </div>
  );
}
