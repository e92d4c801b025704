import type { ReactNode } from "react";

interface Props {
  owned: boolean;
  moderates: boolean;
}

/** Links to the sections of a blog's own page, which is long. */
export function Contents({ owned, moderates }: Props): ReactNode {
  const sections = {
    posts: "Posts",
    filters: "Filters",
    "hand-picking": "Hand-picking",
    "full-text": "Full text",
    "older-posts": "Older posts",
    announcements: "Announcements",
    language: "Language",
    history: "Fetch history",
    appearance: "Name and face",
    ...(owned && { address: "Moving" }),
    ...(moderates && { settings: "Moderators’ settings", notes: "Notes" }),
    membership: owned ? "Pause or leave" : "Pause or suspend",
  };
  return (
    <nav aria-label="On this page" className="mt-4 flex flex-wrap gap-x-5 gap-y-1.5 text-[0.9375rem]">
      {Object.entries(sections).map(([id, label]) => (
        <a key={id} href={`#${id}`}>
          {label}
        </a>
      ))}
    </nav>
  );
}
