import type { ReactNode } from "react";
import { Face } from "@/components/face";
import { FeedLinks } from "@/components/feed-links";
import { OutsideLink } from "@/components/outside-link";
import { blogPath, claimPath, managePath } from "@/lib/base/paths";
import type { PublicBlog } from "@/lib/rivers/rivers";
import { useTranslator } from "@/lib/web/request/translator";

export function BlogHeading({ blog, manages }: { blog: PublicBlog; manages: boolean }): ReactNode {
  const t = useTranslator();
  return (
    <div className="mb-6">
      <div className="flex items-center gap-4">
        <Face blog={blog} size="large" />
        <div className="min-w-0">
          <h1 className="text-3xl leading-tight font-bold tracking-tight">{blog.name}</h1>
          <p className="quiet mt-0.5">
            <OutsideLink url={blog.siteUrl ?? blog.feedUrl} />
            {blog.state !== "active" && ` · ${t(blog.state === "paused" ? "reading.blogPaused" : "reading.blogEnded")}`}
          </p>
        </div>
      </div>
      {blog.description && blog.description !== blog.name && (
        <p className="mt-4" dir="auto">
          {blog.description}
        </p>
      )}
      <div className="mt-3 flex flex-wrap justify-between gap-x-6 gap-y-1">
        <FeedLinks path={blogPath(blog)} />
        <p className="quiet">
          {manages ? (
            <a href={managePath(blog)}>{t("reading.manageBlog")}</a>
          ) : (
            <a href={claimPath(blog)} rel="nofollow">
              {t("reading.claimBlog")}
            </a>
          )}
        </p>
      </div>
    </div>
  );
}
