import type { ReactNode } from "react";
import { Notice } from "@/components/notice";
import { Section } from "@/components/page";
import { blogPath, claimPath, withQuery } from "@/lib/base/paths";
import type { Part } from "@/lib/membership/better-feeds";
import type { FeedCheck, NewFeed } from "@/lib/membership/check-feed";

/** What an address led to, when it is not one new feed. */
export function CheckResult({
  check,
  again,
}: {
  check: Exclude<FeedCheck, { kind: "new" }>;
  again: string | undefined;
}): ReactNode {
  if (check.kind === "waiting") {
    return (
      <Notice>
        That blog has already been submitted, and is waiting for a moderator.{" "}
        {check.yours && <a href="/account">See your submission</a>}
      </Notice>
    );
  }
  if (check.kind === "member") {
    if (check.blog.state === "suspended")
      return <Notice tone="warn">That blog is already a member, but it is suspended. Ask a moderator about it.</Notice>;
    return (
      <Notice>
        That blog is already a member, as <a href={blogPath(check.blog)}>{check.blog.name}</a>. If it is yours, you can{" "}
        <a href={claimPath(check.blog)}>claim it</a>.
      </Notice>
    );
  }
  return (
    <Section title="Choose a feed" lead="Pick the one with the posts that belong on this planet.">
      <ul className="rows">
        {check.options.map(({ url, title, remark }) => (
          <li key={url}>
            <a href={withQuery("/submit", { address: url, again })} className="font-medium wrap-anywhere">
              {title ?? url}
            </a>
            {title && <p className="quiet wrap-anywhere">{url}</p>}
            {remark && <p className="text-base">{remark}</p>}
          </li>
        ))}
      </ul>
    </Section>
  );
}

function describeMismatch(part: Part | null): string {
  if (!part) return "This is a feed of comments, not of posts.";
  return part.field === "author"
    ? `This is the feed of the whole site, but your address asked for the author “${part.name}”.`
    : `This is the feed of the whole site, but your address asked for the tag “${part.name}”.`;
}

/** Says that the feed is probably not the one meant, and offers the right one. */
export function MismatchNotice({ check, again }: { check: NewFeed; again: string | undefined }): ReactNode {
  if (!check.mismatch) return null;
  const { part, better } = check.mismatch;
  const hasFilter = check.filters.some(({ field }) => field === part?.field);
  return (
    <Notice tone="warn">
      {describeMismatch(part)}{" "}
      {better ? (
        <p className="mt-2 mb-1">
          <a href={withQuery("/submit", { address: better.url, again })} className="font-medium">
            Use {better.url} instead
          </a>
        </p>
      ) : hasFilter ? (
        "No feed of that alone was found, so a filter is offered below."
      ) : (
        "The right feed was not found. Look for an RSS or Atom link on the site, and paste its address."
      )}
    </Notice>
  );
}
