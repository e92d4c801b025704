import type { ReactNode } from "react";
import type { Planet } from "@/lib/planet/settings";

export function SiteFooter({ links }: Pick<Planet, "links">): ReactNode {
  return (
    <footer className="site-footer border-t border-line py-6">
      <nav aria-label="More" className="frame quiet-links">
        <a href="/about">About</a>
        <a href="/submit">Add your blog</a>
        <a href="/archive">Archive</a>
        <a href="/log">Moderation log</a>
        {links.map(({ label, url }) => (
          <a key={label + url} href={url}>
            {label}
          </a>
        ))}
      </nav>
    </footer>
  );
}
