import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DirectoryEntry } from "@/components/blogs/directory-entry";
import { Face } from "@/components/face";
import { FindForm } from "@/components/forms/find-form";
import { OutsideLink } from "@/components/outside-link";
import { EmptyState, PageHeading } from "@/components/page";
import { NumberedPager } from "@/components/pager";
import { blogPath, withQuery } from "@/lib/base/paths";
import { counted } from "@/lib/base/text/count";
import { blogDirectory } from "@/lib/rivers/directory";
import { publicMetadata } from "@/lib/web/request/metadata";
import { type PageInput, pageNumber, readQuery } from "@/lib/web/request/params";
import { currentViewer } from "@/lib/web/request/viewer";

export function generateMetadata(): Promise<Metadata> {
  return publicMetadata({ title: "Blogs", canonical: "/blogs" });
}

export default async function BlogsPage({ searchParams }: PageInput): Promise<ReactNode> {
  const query = await readQuery(searchParams);
  const page = pageNumber(query);
  const [{ timeZone }, { blogs, total, more }] = await Promise.all([
    currentViewer(),
    blogDirectory(query.q ?? "", page),
  ]);
  const lead = (
    <>
      {counted(total, "blog")}
      {query.q && " found"}. <a href="/submit">Add yours</a>, or take them all as <a href="/opml.xml">OPML</a>.
    </>
  );
  return (
    <>
      <PageHeading title="Blogs" lead={lead} />
      {(more || page > 1 || query.q) && (
        <FindForm action="/blogs" type="search" name="q" label="Find a blog" defaultValue={query.q} button="Find" />
      )}
      {blogs.length === 0 && (
        <EmptyState title={query.q ? "No blog matches" : "No blogs here yet"}>
          {query.q ? "Try a part of its name or address." : <a href="/submit">Submit the first one</a>}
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
