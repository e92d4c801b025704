import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DirectoryEntry } from "@/components/blogs/directory-entry";
import { Face } from "@/components/face";
import { FindForm } from "@/components/forms/find-form";
import { Message } from "@/components/message";
import { OutsideLink } from "@/components/outside-link";
import { EmptyState, PageHeading } from "@/components/page";
import { NumberedPager } from "@/components/pager";
import { blogPath, withQuery } from "@/lib/base/paths";
import { blogDirectory } from "@/lib/rivers/directory";
import { publicMetadata } from "@/lib/web/request/metadata";
import { type PageInput, pageNumber, readQuery } from "@/lib/web/request/params";
import { currentTranslator } from "@/lib/web/request/translator";
import { currentViewer } from "@/lib/web/request/viewer";

export async function generateMetadata(): Promise<Metadata> {
  const t = await currentTranslator();
  return publicMetadata({ title: t("site.blogs"), canonical: "/blogs" });
}

export default async function BlogsPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const query = await readQuery(searchParams);
  const page = pageNumber(query);
  const [{ timeZone }, { blogs, total, more }] = await Promise.all([
    currentViewer(),
    blogDirectory(query.q ?? "", page, t.compare),
  ]);
  const lead = (
    <Message
      id={query.q ? "reading.directoryFound" : "reading.directoryLead"}
      values={{ count: total }}
      links={{ submit: "/submit", opml: "/opml.xml" }}
    />
  );
  return (
    <>
      <PageHeading title={t("site.blogs")} lead={lead} />
      {(more || page > 1 || query.q) && (
        <FindForm
          action="/blogs"
          type="search"
          name="q"
          label={t("reading.findBlog")}
          defaultValue={query.q}
          button={t("account.find")}
        />
      )}
      {blogs.length === 0 && (
        <EmptyState title={query.q ? t("reading.noBlogMatches") : t("reading.noBlogs")}>
          {query.q ? t("reading.noBlogMatchesHint") : <a href="/submit">{t("reading.submitFirst")}</a>}
        </EmptyState>
      )}
      <ul className="divide-y divide-line">
        {blogs.map((blog) => (
          <DirectoryEntry
            key={blog.id}
            {...blog}
            path={blogPath(blog)}
            face={<Face blog={blog} />}
            details={<OutsideLink url={blog.siteUrl ?? blog.feedUrl} />}
            timeZone={timeZone}
          />
        ))}
      </ul>
      <NumberedPager path={withQuery("/blogs", { q: query.q })} page={page} more={more} />
    </>
  );
}
