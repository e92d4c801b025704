import { cache, type ReactNode } from "react";
import { FollowedList } from "@/components/reading/followed-list";
import { AboutPlanet, RecentWriters } from "@/components/site/about-planet";
import { Side } from "@/components/site/side";
import { listParts } from "@/lib/readers/timeline-parts";
import { recentWriters } from "@/lib/rivers/directory";
import { currentTimeline, currentUnread } from "@/lib/web/request/reading";
import { currentTranslator } from "@/lib/web/request/translator";
import { currentViewer } from "@/lib/web/request/viewer";

export const writersOnce = cache(recentWriters);

interface Props {
  /** The count key of the part of the timeline that the page shows. */
  current?: string;
  children?: ReactNode;
}

/** For a reader, what they follow. For a visitor, what the planet is. */
export async function SideColumn({ current, children }: Props): Promise<ReactNode> {
  const t = await currentTranslator();
  const [{ planet, reader }, timeline, unread] = await Promise.all([
    currentViewer(),
    currentTimeline(),
    currentUnread(),
  ]);
  if (reader && timeline && unread) {
    const { wholePlanet } = timeline;
    return (
      <Side label={t("reading.whatYouFollow")}>
        <FollowedList
          {...(await listParts(timeline, unread))}
          {...{ current, wholePlanet }}
          welcomed={reader.welcomed}
        />
        {children}
      </Side>
    );
  }
  return (
    <Side label={t("reading.aboutThePlanet")}>
      <AboutPlanet planet={planet} />
      <RecentWriters {...(await writersOnce())} />
      {children}
    </Side>
  );
}
