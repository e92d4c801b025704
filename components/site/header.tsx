import type { ReactNode } from "react";
import { Picture } from "@/components/picture";
import { imagePath, withQuery } from "@/lib/base/paths";
import type { Role } from "@/lib/base/permissions";
import type { Planet } from "@/lib/planet/settings";

interface Props {
  planet: Pick<Planet, "name" | "logoId">;
  /** Undefined for a visitor. */
  role: Role | undefined;
  path: string;
  signOut(form: FormData): Promise<void>;
}

const SECTIONS = { "/blogs": "Blogs", "/categories": "Categories", "/search": "Search" };
const VISITOR_SECTIONS = { "/": "Planet", ...SECTIONS, "/about": "About" };
const READER_SECTIONS = { "/": "Planet", "/timeline": "Timeline", ...SECTIONS };

function Logo({ logoId }: Pick<Planet, "logoId">): ReactNode {
  if (logoId) return <Picture src={imagePath(logoId)} className="h-8 w-auto max-w-32 object-contain" />;
  // As a mask, the picture takes the planet's accent colour.
  return <span className="size-7 shrink-0 bg-accent mask-[url(/logo.svg)] mask-contain" />;
}

function AccountLinks({ role, path, signOut }: Omit<Props, "planet">): ReactNode {
  if (!role) {
    // Pages about signing in are no place to come back to, and their addresses may hold a token.
    const next = path === "/" || /^\/(sign|setup|reset|confirm|unsubscribe)/.test(path) ? null : path;
    return (
      <>
        <a href={withQuery("/signin", { next })}>Sign in</a>
        <a href={withQuery("/signup", { next })}>Sign up</a>
      </>
    );
  }
  return (
    <>
      {role !== "reader" && <a href="/moderate">Moderate</a>}
      {role === "admin" && <a href="/admin">Admin</a>}
      <a href="/account">Account</a>
      <form action={signOut}>
        <button type="submit" className="text-button">
          Sign out
        </button>
      </form>
    </>
  );
}

export function SiteHeader({ planet, ...account }: Props): ReactNode {
  const section = /^\/[a-z]*/.exec(account.path)?.[0].replace("/saved", "/timeline");
  return (
    <header className="border-b border-line">
      <a href="#content" className="absolute -top-20 left-2 z-10 bg-paper p-2 focus:top-2">
        Skip to content
      </a>
      <div className="column flex flex-wrap items-center justify-between gap-x-5 gap-y-2 pt-4">
        <a
          href="/"
          className="flex min-w-0 items-center gap-2.5 text-xl leading-tight font-bold tracking-tight text-ink no-underline"
        >
          <Logo logoId={planet.logoId} />
          <span className="min-w-0">{planet.name}</span>
        </a>
        <nav aria-label="You" className="quiet-links items-center">
          <AccountLinks {...account} />
        </nav>
      </div>
      <nav
        aria-label="Site"
        className="column mt-1 -mb-px flex flex-wrap justify-between gap-x-2 text-[0.9375rem] font-medium min-[26rem]:justify-start min-[26rem]:gap-x-5 sm:gap-x-6"
      >
        {Object.entries(account.role ? READER_SECTIONS : VISITOR_SECTIONS).map(([href, label]) => (
          <a key={href} href={href} className="tab" aria-current={href === section ? "true" : undefined}>
            {label}
          </a>
        ))}
      </nav>
    </header>
  );
}
