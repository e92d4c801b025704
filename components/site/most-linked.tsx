import type { ReactNode } from "react";
import { Face } from "@/components/face";
import { postPath } from "@/lib/base/paths";
import { headlineOf } from "@/lib/base/text/headline";
import type { LinkedAddress } from "@/lib/rivers/most-linked";
import type { ShownPost } from "@/lib/rivers/shown-posts";
import { useTranslator } from "@/lib/web/request/translator";

const SHOWN_POSTS = 3;

/** Posts that link to something, each with its blog. */
export function LinkingPosts({ posts }: { posts: ShownPost[] }): ReactNode {
  const t = useTranslator();
  return (
    <ul className="linking-posts">
      {posts.map((post) => (
        <li key={post.id}>
          <a href={postPath(post)} title={`${post.blog.name}: ${headlineOf(post, t)}`}>
            <Face blog={post.blog} />
            <span>
              <bdi>{headlineOf(post, t)}</bdi> <small>{post.blog.name}</small>
            </span>
          </a>
        </li>
      ))}
    </ul>
  );
}

function Address({ url, label, target, blogCount, posts }: LinkedAddress): ReactNode {
  const t = useTranslator();
  const name = target ? headlineOf(target, t) : (label ?? url.replace(/^https?:\/\/(www\.)?|\/$/g, ""));
  const rest = posts.slice(SHOWN_POSTS);
  return (
    <li>
      <a
        href={target ? postPath(target) : url}
        className="plain-link line-clamp-3 leading-snug font-semibold"
        dir="auto"
      >
        {name}
      </a>
      <p className="mt-0.5 mb-1 truncate text-[0.8125rem] text-quiet">
        {t("site.blogCount", { count: blogCount })} · {target?.blog.name ?? new URL(url).hostname.replace(/^www\./, "")}
      </p>
      <LinkingPosts posts={posts.slice(0, SHOWN_POSTS)} />
      {rest.length > 0 && (
        <details className="text-sm text-quiet">
          <summary className="py-2.5 ps-1 lg:py-1">{t("site.morePosts", { count: rest.length })}</summary>
          <LinkingPosts posts={rest} />
        </details>
      )}
    </li>
  );
}

export function MostLinked({ addresses }: { addresses: LinkedAddress[] }): ReactNode {
  const t = useTranslator();
  if (addresses.length === 0) return null;
  return (
    <section>
      <h2>{t("site.mostLinked")}</h2>
      <ol className="space-y-5">
        {addresses.map((address) => (
          <Address key={address.url} {...address} />
        ))}
      </ol>
    </section>
  );
}
