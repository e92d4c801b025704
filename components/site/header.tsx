import type { ReactNode } from "react";
import { Face } from "@/components/face";
import { Picture } from "@/components/picture";
import { UnreadCount } from "@/components/reading/unread-count";
import type { MessageKey } from "@/lib/base/messages/keys";
import { imagePath, withQuery } from "@/lib/base/paths";
import type { Actor } from "@/lib/base/permissions";
import type { Planet } from "@/lib/planet/settings";
import { useTranslator } from "@/lib/web/request/translator";
import { SIDE_ID } from "./side";

interface Props {
  planet: Pick<Planet, "name" | "logoId" | "wideLogoId" | "headerLinks">;
  actor: Actor | null;
  path: string;
  signOut(form: FormData): Promise<void>;
}

const SECTIONS: Record<string, MessageKey> = {
  "/blogs": "site.blogs",
  "/categories": "site.categories",
  "/search": "site.search",
};
const VISITOR_SECTIONS: Record<string, MessageKey> = { "/": "site.planet", ...SECTIONS, "/about": "site.about" };
const READER_SECTIONS: Record<string, MessageKey> = { "/": "site.planet", "/timeline": "site.timeline", ...SECTIONS };

function Brand({ name, logoId, wideLogoId }: Props["planet"]): ReactNode {
  if (wideLogoId)
    return (
      <Picture
        src={imagePath(wideLogoId)}
        alt={name}
        className="h-9 w-auto max-w-full min-w-0 object-contain object-left"
      />
    );
  return (
    <>
      {logoId ? (
        <Picture src={imagePath(logoId)} className="h-8 w-auto max-w-32 object-contain" />
      ) : (
        // As a mask, the picture takes the planet's accent colour.
        <span className="size-7 shrink-0 bg-accent mask-[url(/logo.svg)] mask-contain" />
      )}
      <span>{name}</span>
    </>
  );
}

function SignInLinks({ path }: { path: string }): ReactNode {
  const t = useTranslator();
  // Pages about signing in are no place to come back to, and their addresses may hold a token.
  const next = path === "/" || /^\/(sign|setup|reset|confirm|unsubscribe)/.test(path) ? null : path;
  return (
    <>
      <a href={withQuery("/signin", { next })}>{t("site.signIn")}</a>
      <a href={withQuery("/signup", { next })} className="max-sm:hidden">
        {t("site.signUp")}
      </a>
    </>
  );
}

/** A popover, so that it opens and closes without script. */
function AccountMenu({ actor, signOut }: Pick<Props, "signOut"> & { actor: Actor }): ReactNode {
  const t = useTranslator();
  return (
    <>
      <button type="button" popoverTarget="account-menu" aria-label={t("site.yourMenu")} className="menu-button">
        <Face blog={{ id: actor.id, name: actor.name, faceId: null }} />
      </button>
      <div id="account-menu" popover="auto" className="menu">
        <a href="/account">{t("site.area.Account")}</a>
        {actor.role !== "reader" && <a href="/moderate">{t("site.area.Moderate")}</a>}
        {actor.role === "admin" && <a href="/admin">{t("site.area.Admin")}</a>}
        <form action={signOut}>
          <button type="submit">{t("site.signOut")}</button>
        </form>
      </div>
    </>
  );
}

export function SiteHeader({ planet, actor, path, signOut }: Props): ReactNode {
  const t = useTranslator();
  const section = /^\/[a-z]*/.exec(path)?.[0].replace("/saved", "/timeline");
  return (
    <header className="site-header border-b border-line">
      <a href="#content" className="absolute -top-20 start-2 z-10 bg-paper p-2 focus:top-2">
        {t("site.skipToContent")}
      </a>
      <div className="frame masthead">
        <a href="/">
          <Brand {...planet} />
        </a>
        <nav aria-label={t("site.sections")} className="sections">
          {Object.entries(actor ? READER_SECTIONS : VISITOR_SECTIONS).map(([href, label]) => (
            <a key={href} href={href} className="tab" aria-current={href === section ? "true" : undefined}>
              {t(label)}
              {href === "/timeline" && <UnreadCount />}
            </a>
          ))}
          {planet.headerLinks.map(({ label, url }) => (
            <a key={label + url} href={url} className="tab whitespace-nowrap">
              {label}
            </a>
          ))}
        </nav>
        <nav aria-label={t("site.you")} className="you">
          <button type="button" popoverTarget={SIDE_ID} className="side-button icon icon-side">
            <span className="sr-only">{actor ? t("site.yourBlogsAndTags") : t("site.moreAboutPlanet")}</span>
          </button>
          {actor ? <AccountMenu actor={actor} signOut={signOut} /> : <SignInLinks path={path} />}
        </nav>
      </div>
    </header>
  );
}
