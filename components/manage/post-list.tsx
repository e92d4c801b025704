import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import { NumberedPager } from "@/components/pager";
import { managePath } from "@/lib/base/paths";
import { formatDate } from "@/lib/base/text/dates";
import type { PostVisibility } from "@/lib/membership/post-visibility";
import type { Managing } from "./managing";

interface Props extends Managing {
  posts: PostVisibility[];
  page: number;
  more: boolean;
  moderates: boolean;
  timeZone: string;
}

function PostRow({
  post,
  moderates,
  timeZone,
}: Pick<Props, "moderates" | "timeZone"> & { post: PostVisibility }): ReactNode {
  const off = post.hiddenBy !== null || post.visibility === "withdrawn";
  const verb = off ? "Show" : "Hide";
  return (
    <li className="flex items-center justify-between gap-4 py-2.5">
      <div className="min-w-0">
        <p>
          {post.path ? (
            <a href={post.path} className="plain-link">
              {post.headline}
            </a>
          ) : (
            post.headline
          )}
        </p>
        <p className="text-sm text-quiet">
          {formatDate(post.placedAt, "date", timeZone)}
          {post.visibility !== "shown" && (
            <>
              {" "}
              <Badge tone="warn">{post.visibility}</Badge> {post.visibility !== "held" && post.explanation}
            </>
          )}
        </p>
      </div>
      {(moderates || post.hiddenBy !== "moderator") && (
        <Button small name={verb.toLowerCase()} value={post.id} aria-label={`${verb} ${post.headline}`}>
          {verb}
        </Button>
      )}
    </li>
  );
}

export function PostList({ blog, action, reasons, posts, page, more, ...row }: Props): ReactNode {
  return (
    <Section
      id="posts"
      title="Posts"
      lead={posts.length === 0 && "None yet. They appear here once the feed has been read."}
    >
      {posts.length > 0 && (
        <Form action={action}>
          {reasons && <ReasonField reasons={reasons} label="Reason for hiding or showing" />}
          <ul className="rows">
            {posts.map((post) => (
              <PostRow key={post.id} post={post} {...row} />
            ))}
          </ul>
        </Form>
      )}
      <NumberedPager path={`${managePath(blog)}#posts`} page={page} more={more} />
    </Section>
  );
}
