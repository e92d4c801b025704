import type { Metadata } from "next";
import type { ReactNode } from "react";
import { nameMetadata, namePage } from "@/app/_river/name-page";
import type { PageInput } from "@/lib/web/request/params";

export function generateMetadata(input: PageInput<"slug">): Promise<Metadata> {
  return nameMetadata("tag", input);
}

export default function TagPage(input: PageInput<"slug">): Promise<ReactNode> {
  return namePage("tag", input);
}
