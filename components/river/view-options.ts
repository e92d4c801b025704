import { VIEWS, type View } from "@/db/schema";
import type { Translator } from "@/lib/base/messages/translator";

export function viewOptions(t: Translator): { value: View; label: string }[] {
  return VIEWS.map((value) => ({ value, label: t(`reading.view.${value}`) }));
}
