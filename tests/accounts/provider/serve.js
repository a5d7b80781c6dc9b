// npm's oidc-provider on loopback, with its own sign-in pages. Usage: node serve.js PORT SECRET
// A test posts to /quirks how it is to differ: { ahead, claims, userinfoSub }.
import { generateKeyPairSync } from "node:crypto";
import { json } from "node:stream/consumers";
import Provider from "oidc-provider";

const [port, secret] = process.argv.slice(2);
let quirks = {};
const trueNow = Date.now;
Date.now = () => trueNow() + (quirks.ahead ?? 0) * 1000;

const key = (...kind) => generateKeyPairSync(...kind).privateKey.export({ format: "jwk" });
const algorithms = ["RS256", "PS256", "ES256", "EdDSA", "HS256"];
const provider = new Provider(`http://127.0.0.1:${port}`, {
  clients: algorithms.map((algorithm) => ({
    client_id: `vulog-${algorithm}`,
    client_secret: secret,
    redirect_uris: ["http://testserver/accounts/openid/callback/"],
    id_token_signed_response_alg: algorithm,
  })),
  enabledJWA: { idTokenSigningAlgValues: algorithms },
  jwks: { keys: [key("rsa", { modulusLength: 2048 }), key("ec", { namedCurve: "P-256" }), key("ed25519")] },
  cookies: { keys: ["for tests"] },
  claims: { email: ["email", "email_verified"] },
  findAccount: (_, sub) => ({
    accountId: sub,
    claims: () => ({ sub, email: `${sub}@vasut.invalid`, ...(quirks.claims ?? { email_verified: true }) }),
  }),
});

provider.use(async (context, next) => {
  if (context.path === "/quirks") {
    quirks = await json(context.req);
    context.status = 204;
    return;
  }
  await next();
  if (context.path === "/me" && quirks.userinfoSub) context.body.sub = quirks.userinfoSub;
});
provider.listen(port, "127.0.0.1");
