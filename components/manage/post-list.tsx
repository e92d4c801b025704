import type { ReactNode } from "react";
import { Badge } from "@/components/badge";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import { NumberedPager } from "@/components/pager";
import { managePath } from "@/lib/base/paths";
import type { PostVisibility } from "@/lib/membership/post-visibility";
import { useTranslator } from "@/lib/web/request/translator";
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
  const t = useTranslator();
  const off = post.hiddenBy !== null || post.visibility === "withdrawn";
  const verb = off ? "show" : "hide";
  const headline = t.say(post.headline);
  return (
    <li className="flex items-center justify-between gap-4 py-2.5">
      <div className="min-w-0">
        <p>
          {post.path ? (
            <a href={post.path} className="plain-link">
              {headline}
            </a>
          ) : (
            headline
          )}
        </p>
        <p className="text-sm text-quiet">
          {t.date(post.placedAt, "date", timeZone)}
          {post.visibility !== "shown" && (
            <>
              {" "}
              <Badge tone="warn">{t(`manage.visibility.${post.visibility}`)}</Badge>{" "}
              {post.visibility !== "held" && t.say(post.explanation)}
            </>
          )}
        </p>
      </div>
      {(moderates || post.hiddenBy !== "moderator") && (
        <Button small name={verb} value={post.id} aria-label={t(`manage.namedPostButton.${verb}`, { headline })}>
          {t(`manage.postButton.${verb}`)}
        </Button>
      )}
    </li>
  );
}

export function PostList({ blog, action, reasons, posts, page, more, ...row }: Props): ReactNode {
  const t = useTranslator();
  return (
    <Section id="posts" title={t("manage.posts")} lead={posts.length === 0 && t("manage.noPostsYet")}>
      {posts.length > 0 && (
        <Form action={action}>
          {reasons && <ReasonField reasons={reasons} label={t("manage.reasonForHiding")} />}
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
