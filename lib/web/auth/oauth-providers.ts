import type { Account, Profile, User } from "next-auth";
import type { Provider } from "next-auth/providers";
import GitHub from "next-auth/providers/github";
import GitLab from "next-auth/providers/gitlab";
import { z } from "zod";
import type { OutsideIdentity } from "@/lib/accounts/identities";
import type { OutsideProvider } from "@/lib/accounts/providers";
import { config } from "@/lib/base/config";

/** Auth.js has validated the token. */
function idTokenClaims(idToken: string | undefined): Profile {
  const payload = idToken?.split(".")[1];
  return payload ? JSON.parse(Buffer.from(payload, "base64url").toString()) : {};
}

const gitHubAddresses = z.array(z.object({ email: z.string(), primary: z.boolean(), verified: z.boolean() })).catch([]);

/** A GitHub profile has only the public address, if any, and does not say whether it is proven. The list of addresses does. */
async function gitHubProfile(api: string, accessToken: string | undefined): Promise<Profile> {
  const get = (path: string): Promise<Response> =>
    fetch(api + path, {
      headers: { authorization: `Bearer ${accessToken}`, "user-agent": "Orrery" },
      signal: AbortSignal.timeout(20_000),
    });
  const [user, list] = await Promise.all([get("/user"), get("/user/emails")]);
  if (!user.ok) throw new Error(`GitHub answered ${user.status} when asked for the profile.`);
  const profile: Profile = await user.json();
  const addresses = list.ok ? gitHubAddresses.parse(await list.json()) : [];
  const chosen = profile.email
    ? addresses.find(({ email }) => email.toLowerCase() === profile.email?.toLowerCase())
    : (addresses.find(({ primary }) => primary) ?? addresses[0]);
  return { ...profile, email: chosen?.email ?? profile.email, email_verified: chosen?.verified };
}

export function toAuthProvider({ id, name, url, clientId, clientSecret }: OutsideProvider): Provider {
  const client = { clientId, clientSecret };
  switch (id) {
    case "github": {
      const isEnterprise = url !== "https://github.com";
      const api = isEnterprise ? `${url}/api/v3` : "https://api.github.com";
      return GitHub({
        ...client,
        checks: ["pkce", "state"],
        enterprise: isEnterprise ? { baseUrl: url } : undefined,
        userinfo: {
          url: `${api}/user`,
          request: ({ tokens }: { tokens: { access_token?: string } }) => gitHubProfile(api, tokens.access_token),
        },
      });
    }
    case "gitlab":
      // GitLab names itself in an `iss` parameter on return (RFC 9207), which Auth.js compares with this issuer.
      return GitLab({ ...client, checks: ["pkce", "state"], baseUrl: `${url}/`, issuer: url });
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
          // Providers differ in whether they put the address in the ID token or in the user info.
          const claims = { ...idTokenClaims(id_token), ...userInfo };
          return { id: claims.sub ?? undefined, name: claims.name ?? claims.preferred_username, email: claims.email };
        },
      };
  }
}

/**
 * GitLab's `confirmed_at` is no proof: it is set at sign-up on a server that confirms nothing, and by admins.
 * Some OpenID providers send the claim as a string. A claim counts only beside the address that it was made for.
 */
function isAddressProven(email: string, { provider, id_token }: Account, profile: Profile): boolean {
  if (provider === "gitlab") return false;
  const claim = [profile, idTokenClaims(id_token)].find(
    (claims) => claims.email_verified !== undefined && (claims.email ?? email).toLowerCase() === email.toLowerCase(),
  );
  return String(claim?.email_verified).toLowerCase() === "true";
}

export function toIdentity(user: User, account: Account, profile: Profile = {}): OutsideIdentity {
  return {
    providerId: account.provider,
    subject: account.providerAccountId,
    name: user.name ?? "",
    email: user.email ?? "",
    emailVerified: isAddressProven(user.email ?? "", account, profile),
  };
}
