import { OAuth2Server } from "oauth2-mock-server";

const ENDPOINTS = {
  oidc: {},
  gitlab: { authorize: "/oauth/authorize", token: "/oauth/token", userinfo: "/api/v4/user" },
  github: {
    authorize: "/login/oauth/authorize",
    token: "/login/oauth/access_token",
    userinfo: "/api/v3/user{/emails}",
  },
};

/** A real OAuth 2 server on loopback, at one provider's paths, that vouches for whoever `profile` describes. */
export async function startProvider(kind: keyof typeof ENDPOINTS) {
  const server = new OAuth2Server(undefined, undefined, { endpoints: ENDPOINTS[kind] });
  await server.issuer.keys.generate("RS256");
  await server.start(0, "127.0.0.1");
  const url = `http://127.0.0.1:${server.address().port}`;
  server.issuer.url = url;

  const prefix = `AUTH_${kind.toUpperCase()}`;
  const provider = {
    profile: {} as Record<string, unknown>,
    /** What GitHub lists at /user/emails. */
    addresses: [] as object[],
    service: server.service,
    settings: {
      [`${prefix}_ID`]: "planet",
      [`${prefix}_SECRET`]: "secret",
      [`${prefix}_${kind === "oidc" ? "ISSUER" : "URL"}`]: url,
    },
    stop: async () => server.listening && (await server.stop()),
  };
  server.service.on("beforeTokenSigning", ({ payload }) => Object.assign(payload, { sub: provider.profile.sub }));
  server.service.on("beforeUserinfo", (response, { url: path }) =>
    Object.assign(response, { body: path.endsWith("/emails") ? provider.addresses : provider.profile }),
  );

  // Each names itself on return, as RFC 9207 describes.
  const issuer = kind === "github" ? `${url}/login/oauth` : url;
  server.service.on("beforeAuthorizeRedirect", (redirect) => redirect.url.searchParams.set("iss", issuer));
  // GitHub and GitLab are asked for plain OAuth, which has no ID token.
  if (kind !== "oidc") server.service.on("beforeResponse", ({ body }) => delete body.id_token);
  return provider;
}
