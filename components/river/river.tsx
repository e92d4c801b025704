import { Fragment, type ReactNode } from "react";
import { Message } from "@/components/message";
import type { View } from "@/db/schema";
import type { ReadAndSaved } from "@/lib/readers/timeline";
import type { ShownPost } from "@/lib/rivers/shown-posts";
import type { Excerpt } from "@/lib/search/excerpt";
import { useTranslator } from "@/lib/web/request/translator";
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
  /** Each is the posts that stand behind one fold, as headlines. */
  folds?: number[][];
}

/** Posts under their days' headings. */
export function River({
  posts,
  view,
  readAndSaved,
  excerpts,
  openId,
  visitLineAt,
  folds = [],
  ...look
}: Props): ReactNode {
  const t = useTranslator();
  const days = posts.map(({ placedAt }) => t.date(placedAt, "day", look.timeZone));
  function draw(post: ShownPost, folded = false): ReactNode {
    const props = { post, readAndSaved: readAndSaved?.get(post.id), ...look };
    if (folded || view === "headlines") return <Headline key={post.id} {...props} open={post.id === openId} />;
    return <Post {...props} view={view} excerpt={excerpts?.get(post.id)} />;
  }
  /** A fold stands where the first of its posts would. */
  function drawFold(first: ShownPost, ids: number[]): ReactNode {
    const inside = posts.filter(({ id }) => ids.includes(id));
    if (first !== inside[0]) return null;
    return (
      <details className="more-posts" open={inside.some(({ id }) => id === openId)}>
        <summary>
          <span>
            <Message id="reading.moreFromBlog" values={{ count: inside.length, blog: <bdi>{first.blog.name}</bdi> }} />
          </span>
        </summary>
        {inside.map((post) => draw(post, true))}
      </details>
    );
  }
  const foldOf = new Map(folds.flatMap((ids) => ids.map((id) => [id, ids])));
  function drawOrFold(post: ShownPost): ReactNode {
    const fold = foldOf.get(post.id);
    return fold ? drawFold(post, fold) : draw(post);
  }
  return (
    <div className={`river river-${view}`}>
      {posts.map((post, index) => (
        <Fragment key={post.id}>
          {post.id === visitLineAt && <p className="visit-line">{t("reading.lastVisit")}</p>}
          {days[index] !== days[index - 1] && <h2 className="day">{days[index]}</h2>}
          {drawOrFold(post)}
        </Fragment>
      ))}
    </div>
  );
}
