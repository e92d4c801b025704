import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { SiteFooter } from "@/components/site/footer";
import { SiteHeader } from "@/components/site/header";
import { config } from "@/lib/base/config";
import { readableAccents } from "@/lib/planet/accent";
import { currentPath } from "@/lib/web/request/guard";
import { currentViewer } from "@/lib/web/request/viewer";
import { signOut } from "./signin/actions";
import "./styles/site.css";

export const dynamic = "force-dynamic";

export async function generateMetadata(): Promise<Metadata> {
  const { planet } = await currentViewer();
  return {
    metadataBase: new URL(config().ORRERY_URL),
    title: { default: planet.name, template: `%s · ${planet.name.replaceAll("%s", "%\u2060s")}` },
    icons: { icon: "/icons/48.png", apple: "/icons/192.png" },
  };
}

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { planet, actor, reader } = await currentViewer();
  const { onLight, onDark } = readableAccents(planet.accent);
  return (
    <html lang="en" data-theme={reader?.theme}>
      <head>
        <style nonce={(await headers()).get("x-nonce") ?? undefined} suppressHydrationWarning>
          {`:root{--accent-on-light:${onLight};--accent-on-dark:${onDark}}`}
        </style>
      </head>
      <body>
        <SiteHeader
          planet={{ name: planet.name, logoId: planet.logoId }}
          role={actor?.role}
          path={await currentPath()}
          signOut={signOut}
        />
        <main id="content" className="column flex-1 pt-9 pb-16">
          {children}
        </main>
        <SiteFooter links={planet.links} />
      </body>
    </html>
  );
}
