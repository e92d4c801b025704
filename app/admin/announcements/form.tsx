import type { ReactNode } from "react";
import { ChannelForm } from "@/components/admin/channel-form";
import type { ServiceName } from "@/db/schema";
import type { ShownChannel } from "@/lib/announce/channel-status";
import { DEFAULT_DELAY_MINUTES } from "@/lib/announce/edit-channels";
import { allCategories } from "@/lib/blogs/categories";
import { planetLanguages } from "@/lib/rivers/languages";
import { save } from "./actions";

/** A channel's form, with the planet's categories and languages to choose from. */
export async function FormOfChannel(props: { service: ServiceName; channel?: ShownChannel }): Promise<ReactNode> {
  const [categories, languages] = await Promise.all([allCategories(), planetLanguages()]);
  return <ChannelForm {...props} {...{ categories, languages }} defaultDelay={DEFAULT_DELAY_MINUTES} action={save} />;
}
