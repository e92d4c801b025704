import { Fragment, type ReactNode } from "react";
import { Face } from "@/components/face";
import { blogPath, postPath } from "@/lib/base/paths";
import { formatDate } from "@/lib/base/text/dates";
import type { ShownPost } from "@/lib/rivers/shown-posts";

interface Props {
  post: ShownPost;
  timeZone: string;
  /** The buttons for its blog. */
  children: ReactNode;
}

export function Byline({ post, timeZone, children }: Props): ReactNode {
  const { blog, source } = post;
  const writer = post.authors.join(", ") || source?.name || blog.name;
  const blogLink = <a href={blogPath(blog)}>{blog.name}</a>;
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
            {source && "via "}
            {blogLink}
            {" · "}
          </>
        )}
        <a href={postPath(post)} data-key="o">
          <time dateTime={post.placedAt.toISOString()}>{formatDate(post.placedAt, "moment", timeZone)}</time>
        </a>
        {post.alsoVia.map((other, index) => (
          <Fragment key={other.id}>
            {index === 0 ? " · also via " : ", "}
            <a href={blogPath(other)}>{other.name}</a>
          </Fragment>
        ))}
      </p>
      <div className="blog-actions">{children}</div>
    </header>
  );
}
