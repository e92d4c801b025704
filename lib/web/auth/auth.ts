import { Auth } from "@auth/core";
import NextAuth, { CredentialsSignin, type NextAuthConfig } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { signInWithPassword } from "@/lib/accounts/password-sign-in";
import { outsideProviders } from "@/lib/accounts/providers";
import { actorOfSignIn, closeSignIn } from "@/lib/accounts/sign-ins";
import { config } from "@/lib/base/config";
import { log } from "@/lib/base/log";
import { Refusal } from "@/lib/base/refusal";
import { clientAddress } from "../request/client-address";
import { toAuthProvider, toIdentity } from "./oauth-providers";
import { handleProviderCallback } from "./provider-callback";
import { afterSignIn, closeCurrentSignIn, userAgent } from "./session";
import { authSecret, SESSION_SECONDS, sessionCookie } from "./session-cookie";

// To Auth.js, a "user" is one sign-in: the token holds that row's id and nothing else.

/** Auth.js passes on only errors of its own kinds. */
export class RefusedSignIn extends CredentialsSignin {
  constructor(readonly refusal: Refusal) {
    super();
  }
}

const passwordProvider = Credentials({
  credentials: { email: {}, password: {} },
  async authorize({ email, password }, { headers }) {
    const attempt = { email: String(email ?? ""), password: String(password ?? "") };
    try {
      return {
        id: await signInWithPassword({
          ...attempt,
          clientAddress: clientAddress(headers),
          userAgent: await userAgent(),
        }),
      };
    } catch (error) {
      throw error instanceof Refusal ? new RefusedSignIn(error) : error;
    }
  },
});

const callbacks: NextAuthConfig["callbacks"] = {
  async signIn({ user, account, profile }) {
    if (account && account.type !== "credentials") {
      const outcome = await handleProviderCallback(toIdentity(user, account, profile));
      if ("page" in outcome) return outcome.page;
      user.id = outcome.signInId;
    }
    await closeCurrentSignIn();
    if (user.id) await afterSignIn(user.id);
    return true;
  },
  jwt: async ({ token: { sub } }) => (sub && (await actorOfSignIn(sub)) ? { sub } : null),
  async session({ session, token }) {
    const actor = token.sub ? await actorOfSignIn(token.sub) : null;
    return { expires: session.expires, user: { name: actor?.name, email: actor?.email } };
  },
};

/** Auth.js wraps the error that says what went wrong. */
function logFailure(error: Error): void {
  if (error instanceof CredentialsSignin) return;
  const { cause } = error;
  log().warn({ err: cause && typeof cause === "object" && "err" in cause ? cause.err : error }, "a sign-in failed");
}

async function authConfig(): Promise<NextAuthConfig> {
  // Auth.js takes its own address from here, and would otherwise believe the Host header.
  process.env.AUTH_URL = config().ORRERY_URL;
  return {
    secret: await authSecret(),
    basePath: "/api/auth",
    trustHost: true,
    session: { strategy: "jwt", maxAge: SESSION_SECONDS },
    cookies: { sessionToken: sessionCookie() },
    pages: { signIn: "/signin", error: "/signin", signOut: "/account/security" },
    providers: [passwordProvider, ...outsideProviders().map(toAuthProvider)],
    callbacks,
    events: {
      async signOut(message) {
        if ("token" in message && message.token?.sub) await closeSignIn(message.token.sub);
      },
    },
    logger: { error: logFailure, warn: (code) => log().warn({ code }, "Auth.js warning") },
  };
}

export const { signIn } = NextAuth(authConfig);

/** Stands in for next-auth's own handler, which turns 127.0.0.1 into localhost and so strands the browser's cookies. */
export async function handleAuthRequest(request: Request): Promise<Response> {
  const { pathname, search } = new URL(request.url);
  const { method, headers } = request;
  const body = method === "POST" ? await request.text() : undefined;
  return Auth(new Request(config().ORRERY_URL + pathname + search, { method, headers, body }), await authConfig());
}
