import type { ReactNode } from "react";
import { imagePath } from "@/lib/base/paths";
import { Picture } from "./picture";

const SIZES = { small: "face size-7 text-[0.6875rem]", usual: "face", large: "face size-16 text-2xl" };
const HUES = 6;

function initialsOf(name: string): string {
  const words = name.match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}'’]*/gu) ?? ["·"];
  return words
    .slice(0, 2)
    .map(([first]) => first?.toUpperCase())
    .join("");
}

interface Props {
  blog: { id: number; name: string; faceId: string | null };
  size?: keyof typeof SIZES;
}

export function Face({ blog, size = "usual" }: Props): ReactNode {
  if (blog.faceId) return <Picture src={imagePath(blog.faceId)} className={SIZES[size]} loading="lazy" />;
  return (
    <span aria-hidden="true" className={`${SIZES[size]} hue-${blog.id % HUES}`}>
      {initialsOf(blog.name)}
    </span>
  );
}
