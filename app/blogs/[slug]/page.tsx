import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache, type ReactNode } from "react";
import { Follow } from "@/app/_river/follow";
import { RiverSection } from "@/app/_river/river-section";
import { BlogHeading } from "@/components/blogs/blog-heading";
import { EmptyState } from "@/components/page";
import { blogPath } from "@/lib/base/paths";
import { isModerator } from "@/lib/base/permissions";
import { blogRiver } from "@/lib/rivers/rivers";
import { currentActor } from "@/lib/web/request/actor";
import { publicMetadata } from "@/lib/web/request/metadata";
import { type PageInput, readParam } from "@/lib/web/request/params";
import { currentTranslator } from "@/lib/web/request/translator";

const riverOnce = cache(blogRiver);

export async function generateMetadata(input: PageInput<"slug">): Promise<Metadata> {
  const blog = (await riverOnce(await readParam(input, "slug"))) ?? notFound();
  return publicMetadata({
    title: blog.name,
    description: blog.description,
    canonical: blogPath(blog),
    feedsAt: blogPath(blog),
  });
}

export default async function BlogPage(input: PageInput<"slug">): Promise<ReactNode> {
  const t = await currentTranslator();
  const blog = (await riverOnce(await readParam(input, "slug"))) ?? notFound();
  const actor = await currentActor();
  return (
    <RiverSection
      filter={blog.filter}
      ownBlogId={blog.id}
      searchParams={input.searchParams}
      heading={<BlogHeading blog={blog} manages={isModerator(actor) || actor?.id === blog.ownerId} />}
      tools={<Follow prominent kind="blog" name={String(blog.id)} />}
      empty={<EmptyState title={t("reading.noPosts")}>{t("reading.emptyBlogHint")}</EmptyState>}
    />
  );
}
