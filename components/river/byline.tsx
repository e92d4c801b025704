import type { ReactNode } from "react";
import { Face } from "@/components/face";
import { ListOf, Message } from "@/components/message";
import { blogPath, postPath } from "@/lib/base/paths";
import type { ShownPost } from "@/lib/rivers/shown-posts";
import { useTranslator } from "@/lib/web/request/translator";

interface Props {
  post: ShownPost;
  timeZone: string;
  /** The buttons for its blog. */
  children: ReactNode;
}

export function Byline({ post, timeZone, children }: Props): ReactNode {
  const t = useTranslator();
  const { blog, source } = post;
  const writer = t.lists.format(post.authors) || source?.name || blog.name;
  const blogLink = <a href={blogPath(blog)}>{blog.name}</a>;
  const others = post.alsoVia.map((other) => (
    <a key={other.id} href={blogPath(other)}>
      {other.name}
    </a>
  ));
  // An upstream planet's face is not its writers' own.
  const face = source ? { id: writer.length, name: writer, faceId: null } : blog;
  return (
    <header>
      <Face blog={face} />
      <b>{writer === blog.name ? blogLink : writer}</b>
      <p>
        {source && source.name !== writer && <>{source.url ? <a href={source.url}>{source.name}</a> : source.name} </>}
        {writer !== blog.name && (
          <>
            {source ? <Message id="reading.via" values={{ blog: blogLink }} /> : blogLink}
            {" · "}
          </>
        )}
        <a href={postPath(post)} data-key="o">
          <time dateTime={post.placedAt.toISOString()}>{t.date(post.placedAt, "moment", timeZone)}</time>
        </a>
        {others.length > 0 && (
          <>
            {" · "}
            <Message id="reading.alsoVia" values={{ blogs: <ListOf items={others} /> }} />
          </>
        )}
      </p>
      <div className="blog-actions">{children}</div>
    </header>
  );
}
