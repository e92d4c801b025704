import type { Account, Profile, User } from "next-auth";
import type { Provider } from "next-auth/providers";
import GitHub from "next-auth/providers/github";
import GitLab from "next-auth/providers/gitlab";
import type { OutsideIdentity } from "@/lib/accounts/identities";
import type { OutsideProvider } from "@/lib/accounts/providers";
import { config } from "@/lib/base/config";

/** Providers differ in whether they put the address in the ID token, which Auth.js has validated, or in the user info. */
function allClaims(userInfo: Profile, idToken: string | undefined): Profile {
  const payload = idToken?.split(".")[1];
  return { ...(payload && JSON.parse(Buffer.from(payload, "base64url").toString())), ...userInfo };
}

export function toAuthProvider({ id, name, url, clientId, clientSecret }: OutsideProvider): Provider {
  const client = { clientId, clientSecret };
  switch (id) {
    case "github":
      return GitHub({
        ...client,
        checks: ["pkce", "state"],
        enterprise: url === "https://github.com" ? undefined : { baseUrl: url },
      });
    case "gitlab":
      return GitLab({ ...client, checks: ["pkce", "state"], baseUrl: `${url}/` });
    case "oidc":
      return {
        ...client,
        id,
        name,
        type: "oidc",
        // As it was set: to OpenID Connect, a trailing slash makes another issuer.
        issuer: config().AUTH_OIDC_ISSUER,
        checks: ["pkce", "state", "nonce"],
        idToken: false,
        profile(userInfo: Profile, { id_token }) {
          const claims = allClaims(userInfo, id_token);
          return { id: claims.sub ?? undefined, name: claims.name ?? claims.preferred_username, email: claims.email };
        },
      };
  }
}

export function toIdentity(user: User, account: Account, profile: Profile = {}): OutsideIdentity {
  return {
    providerId: account.provider,
    subject: account.providerAccountId,
    name: user.name ?? "",
    email: user.email ?? "",
    // GitHub's profile does not say, so its addresses are confirmed by mail.
    emailVerified:
      account.provider === "gitlab"
        ? Boolean(profile.confirmed_at)
        : allClaims(profile, account.id_token).email_verified === true,
  };
}
