import type { ComponentProps, ReactNode } from "react";
import type { ShownPost } from "@/lib/reading/posts";
import type { Excerpt } from "@/lib/reading/search/excerpt";
import type { PostMarks } from "@/lib/reading/timeline";
import { formatDate } from "@/lib/text/dates";
import { Post } from "./post";

interface Props extends Pick<ComponentProps<typeof Post>, "view" | "timeZone" | "proxied"> {
  posts: ShownPost[];
  marks?: Map<number, PostMarks>;
  excerpts?: Map<number, Excerpt>;
}

function highlighted(excerpt: Excerpt | undefined): ReactNode {
  return excerpt?.length
    ? excerpt.map(({ text, match, start }) => (match ? <mark key={start}>{text}</mark> : text))
    : undefined;
}

export function River({ posts, marks, excerpts, ...look }: Props): ReactNode {
  const days = posts.map((post) => formatDate(post.placedAt, "day", look.timeZone));
  return (
    <div className={`river-${look.view}`}>
      {posts.flatMap((post, index) => [
        days[index] !== days[index - 1] && (
          <h2 key={days[index]} className="day">
            {days[index]}
          </h2>
        ),
        <Post
          key={post.id}
          post={post}
          marks={marks?.get(post.id)}
          excerpt={highlighted(excerpts?.get(post.id))}
          {...look}
        />,
      ])}
    </div>
  );
}
