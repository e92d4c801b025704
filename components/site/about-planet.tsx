import type { ReactNode } from "react";
import { Face } from "@/components/face";
import { FeedLinks } from "@/components/feed-links";
import { blogPath } from "@/lib/base/paths";
import { counted } from "@/lib/base/text/count";
import type { Planet } from "@/lib/planet/settings";
import type { Writers } from "@/lib/rivers/directory";

function JoinButtons(): ReactNode {
  return (
    <p className="flex flex-wrap gap-2">
      <a href="/submit" className="button button-primary button-small">
        Add your blog
      </a>
      <a href="/atom.xml" className="button button-small icon-feed">
        Subscribe
      </a>
    </p>
  );
}

export function AboutPlanet({ planet }: { planet: Planet }): ReactNode {
  return (
    <section className="space-y-3">
      <h2>About {planet.name}</h2>
      <p className="text-base" dir="auto">
        {planet.description}
      </p>
      <JoinButtons />
      <FeedLinks path="" opml />
    </section>
  );
}

export function RecentWriters({ writers, members }: Writers): ReactNode {
  if (writers.length === 0) return null;
  return (
    <section>
      <h2>Writing here</h2>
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
          <a href="/blogs">All {counted(members, "blog")}</a>
        </p>
      )}
    </section>
  );
}

/** What the side column tells a visitor, in short, for screens on which that is folded away. */
export function Welcome({ planet, writers, members }: Writers & { planet: Planet }): ReactNode {
  return (
    <div className="welcome">
      <p dir="auto">{planet.description}</p>
      {writers.length > 0 && (
        <a href="/blogs" className="faces">
          {writers.slice(0, 4).map((blog) => (
            <Face key={blog.id} blog={blog} />
          ))}
          <span>
            <b>{counted(members, "blog")}:</b> {writers.map(({ name }) => name).join(", ")}
          </span>
        </a>
      )}
      <JoinButtons />
    </div>
  );
}
