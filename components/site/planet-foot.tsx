import type { ReactNode } from "react";
import { Face } from "@/components/face";
import { FeedLinks } from "@/components/feed-links";
import { blogPath } from "@/lib/base/paths";
import type { Planet } from "@/lib/planet/settings";
import type { ActiveBlog } from "@/lib/rivers/directory";

export function PlanetFoot({ planet, active }: { planet: Planet; active: ActiveBlog[] }): ReactNode {
  return (
    <aside aria-label="About the planet" className="mt-14 grid gap-8 rounded-xl bg-panel p-6 text-base sm:grid-cols-2">
      <div className="min-w-0 space-y-3">
        <h2 className="eyebrow">About {planet.name}</h2>
        <p>{planet.description}</p>
        <p>
          Do you write a blog? Read <a href="/about">who can join</a>, then <a href="/submit">submit it</a>.
        </p>
        <FeedLinks path="" opml />
      </div>
      {active.length > 0 && (
        <div className="min-w-0">
          <h2 className="eyebrow">Most active blogs</h2>
          <ul className="mt-3 space-y-2">
            {active.map((blog) => (
              <li key={blog.id} className="flex items-center gap-2.5">
                <Face blog={blog} size="small" />
                <a href={blogPath(blog)} className="plain-link truncate">
                  {blog.name}
                </a>
              </li>
            ))}
          </ul>
        </div>
      )}
    </aside>
  );
}
