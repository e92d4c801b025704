import { z } from "zod";
import { config } from "@/lib/base/config";
import { rawTextField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";

export interface OutsideProvider {
  id: "github" | "gitlab" | "oidc";
  name: string;
  /** Identities are stored under this. User 7 of one GitLab is not user 7 of the one that replaces it. */
  url: string;
  clientId: string;
  clientSecret: string;
}

/** The providers that the settings turn on. */
export function outsideProviders(): OutsideProvider[] {
  const settings = config();
  const known = [
    {
      id: "github",
      name: "GitHub",
      url: settings.AUTH_GITHUB_URL ?? "https://github.com",
      clientId: settings.AUTH_GITHUB_ID,
      clientSecret: settings.AUTH_GITHUB_SECRET,
    },
    {
      id: "gitlab",
      name: "GitLab",
      url: settings.AUTH_GITLAB_URL ?? "https://gitlab.com",
      clientId: settings.AUTH_GITLAB_ID,
      clientSecret: settings.AUTH_GITLAB_SECRET,
    },
    {
      id: "oidc",
      name: settings.AUTH_OIDC_NAME ?? "OpenID Connect",
      url: settings.AUTH_OIDC_ISSUER,
      clientId: settings.AUTH_OIDC_ID,
      clientSecret: settings.AUTH_OIDC_SECRET,
    },
  ] as const;
  return known.flatMap(({ url, clientId, clientSecret, ...provider }) =>
    url && clientId && clientSecret ? { ...provider, url: url.replace(/\/+$/, ""), clientId, clientSecret } : [],
  );
}

export const providerSchema = z.object({ provider: rawTextField });

export function outsideProvider(id: string): OutsideProvider {
  const provider = outsideProviders().find((candidate) => candidate.id === id);
  if (!provider) throw new Refusal(phrase("account.unknownProvider"));
  return provider;
}
