import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { BrowserMessages } from "@/components/browser-messages";
import { Message } from "@/components/message";
import { ReadingState } from "@/components/reading/reading-state";
import { SiteFooter } from "@/components/site/footer";
import { SiteHeader } from "@/components/site/header";
import { config } from "@/lib/base/config";
import { withQuery } from "@/lib/base/paths";
import { titleWithCount } from "@/lib/base/text/unread-count";
import { readableAccents } from "@/lib/planet/accent";
import { stylesheetFor } from "@/lib/planet/stylesheet";
import { currentPath } from "@/lib/web/request/guard";
import { currentFollowNotice, currentUnread } from "@/lib/web/request/reading";
import { currentTranslator } from "@/lib/web/request/translator";
import { currentViewer } from "@/lib/web/request/viewer";
import { switchLanguage } from "./_language/actions";
import { undoFollow } from "./_river/actions";
import { signOut } from "./signin/actions";
import "./styles/site.css";

export const dynamic = "force-dynamic";

export async function generateMetadata(): Promise<Metadata> {
  const { planet } = await currentViewer();
  const unread = (await currentUnread())?.counts.all;
  return {
    metadataBase: new URL(config().ORRERY_URL),
    title: {
      default: titleWithCount(planet.name, unread),
      template: titleWithCount(`%s · ${planet.name.replaceAll("%s", "%\u2060s")}`, unread),
    },
    icons: { icon: "/icons/48.png", apple: "/icons/192.png" },
  };
}

/** Gives a signed-in reader's page their counts and marks. */
async function ForReader({ children }: { children: ReactNode }): Promise<ReactNode> {
  const [unread, notice] = await Promise.all([currentUnread(), currentFollowNotice()]);
  if (!unread) return children;
  const path = withQuery(await currentPath(), { notice: null });
  return (
    <ReadingState {...{ unread, notice, path, undoFollow }} drawnAt={Date.now()}>
      {children}
    </ReadingState>
  );
}

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { planet, actor, reader } = await currentViewer();
  const { onLight, onDark } = readableAccents(planet.accent);
  const t = await currentTranslator();
  const path = await currentPath();
  const stylesheet = stylesheetFor(planet, actor, path);
  return (
    <html lang={t.language} dir={t.direction} data-theme={reader?.theme}>
      <head>
        <style nonce={(await headers()).get("x-nonce") ?? undefined} suppressHydrationWarning>
          {`:root{--accent-on-light:${onLight};--accent-on-dark:${onDark}}`}
        </style>
        {stylesheet && <link rel="stylesheet" href={`/stylesheets/${stylesheet.id}`} />}
      </head>
      <body>
        {stylesheet?.isDraft && (
          <aside aria-label={t("site.draftLabel")} className="bg-panel px-4 py-1.5 text-center text-sm">
            <Message id="site.draftStylesheet" links={{ edit: "/admin/stylesheet" }} />
          </aside>
        )}
        <BrowserMessages messages={t.unfilled("browser")}>
          <ForReader>
            <SiteHeader planet={planet} actor={actor} path={path} signOut={signOut} />
            <main id="content" className="page">
              {children}
            </main>
            <SiteFooter links={planet.links} switchLanguage={switchLanguage} />
          </ForReader>
        </BrowserMessages>
      </body>
    </html>
  );
}
