import type { ReactNode } from "react";
import { Face } from "@/components/face";
import { FeedLinks } from "@/components/feed-links";
import { Message } from "@/components/message";
import { blogPath } from "@/lib/base/paths";
import { descriptionIn } from "@/lib/planet/about";
import type { Planet } from "@/lib/planet/settings";
import type { Writers } from "@/lib/rivers/directory";
import { useTranslator } from "@/lib/web/request/translator";

function JoinButtons(): ReactNode {
  const t = useTranslator();
  return (
    <p className="flex flex-wrap gap-2">
      <a href="/submit" className="button button-primary button-small">
        {t("site.addYourBlog")}
      </a>
      <a href="/atom.xml" className="button button-small icon-feed">
        {t("site.subscribe")}
      </a>
    </p>
  );
}

export function AboutPlanet({ planet }: { planet: Planet }): ReactNode {
  const t = useTranslator();
  return (
    <section className="space-y-3">
      <h2>{t("site.aboutPlanet", { planet: planet.name })}</h2>
      <p className="text-base" dir="auto">
        {descriptionIn(planet, t)}
      </p>
      <JoinButtons />
      <FeedLinks path="" opml />
    </section>
  );
}

export function RecentWriters({ writers, members }: Writers): ReactNode {
  const t = useTranslator();
  if (writers.length === 0) return null;
  return (
    <section>
      <h2>{t("site.writingHere")}</h2>
      <ul className="side-list">
        {writers.map((blog) => (
          <li key={blog.id}>
            <a href={blogPath(blog)}>
              <Face blog={blog} />
              <span>{blog.name}</span>
            </a>
          </li>
        ))}
      </ul>
      {members > writers.length && (
        <p className="side-links">
          <a href="/blogs">{t("site.allBlogs", { count: members })}</a>
        </p>
      )}
    </section>
  );
}

/** What the side column tells a visitor, in short, for screens on which that is folded away. */
export function Welcome({ planet, writers, members }: Writers & { planet: Planet }): ReactNode {
  const t = useTranslator();
  return (
    <div className="welcome">
      <p dir="auto">{descriptionIn(planet, t)}</p>
      {writers.length > 0 && (
        <a href="/blogs" className="faces">
          {writers.slice(0, 4).map((blog) => (
            <Face key={blog.id} blog={blog} />
          ))}
          <span>
            <Message
              id="site.blogsByName"
              values={{ count: members, names: t.lists.format(writers.map(({ name }) => name)) }}
            />
          </span>
        </a>
      )}
      <JoinButtons />
    </div>
  );
}
