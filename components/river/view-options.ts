import type { View } from "@/db/schema";

export const VIEW_OPTIONS: { value: View; label: string }[] = [
  { value: "full", label: "Full posts" },
  { value: "teasers", label: "Teasers" },
  { value: "headlines", label: "Headlines" },
];
