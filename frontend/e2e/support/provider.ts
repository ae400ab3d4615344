import { generateKeyPairSync, randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import Provider from "oidc-provider";

const client = { client_id: "muster", client_secret: randomUUID() };

// The package's own pages load a font from the internet.
const signInPage = '<!doctype html><form method="post"><label>Who <input name="who"></label><button>Go</button></form>';

/** A real OpenID Connect provider on loopback, which believes whoever says who they are. It is down until `open`. */
export async function startProvider() {
  const web = createServer((_, response) => response.writeHead(503).end());
  await once(web.listen(0, "127.0.0.1"), "listening");
  // To a browser, localhost is another site than Muster's 127.0.0.1, so the cookies' SameSite rules apply.
  const issuer = `http://localhost:${(web.address() as AddressInfo).port}`;

  function open(muster: string) {
    const provider = new Provider(issuer, {
      clients: [{ ...client, redirect_uris: [`${muster}/sso/callback`] }],
      jwks: { keys: [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" })] },
      cookies: { keys: [randomUUID()] },
      pkce: { required: () => true },
      claims: { email: ["email", "email_verified"] },
      features: { devInteractions: { enabled: false } },
      ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
      renderError: (context, problem) => {
        context.body = problem;
      },
      findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, email: sub, email_verified: true }) }),
    });
    const serve = provider.callback();
    web.removeAllListeners("request").on("request", async (request, response) => {
      if (!request.url?.startsWith("/interaction/")) return serve(request, response);
      if (request.method === "GET") return response.setHeader("Content-Type", "text/html").end(signInPage);
      const accountId = new URLSearchParams(await text(request)).get("who") ?? "";
      const grant = new provider.Grant({ accountId, clientId: client.client_id });
      grant.addOIDCScope("openid email");
      const result = { login: { accountId }, consent: { grantId: await grant.save() } };
      return provider.interactionFinished(request, response, result);
    });
  }

  return {
    settings: {
      MUSTER_OIDC_ISSUER: issuer,
      MUSTER_OIDC_CLIENT_ID: client.client_id,
      MUSTER_OIDC_CLIENT_SECRET: client.client_secret,
      MUSTER_OIDC_NAME: "Acme ID",
    },
    open,
    stop: () => web.close().closeAllConnections(),
  };
}
