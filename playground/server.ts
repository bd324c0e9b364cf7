import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer as createHttpServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { createServer as createHttpsServer } from "node:https";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { generate } from "selfsigned";
import * as z from "zod/mini";
import { FAULTS } from "./api/faults";
import { Simulator } from "./api/simulator";
import { SITE_BUILD } from "./build";
import { Hub } from "./hub";

const CSP =
  "default-src 'none'; script-src 'self' 'inline-speculation-rules'; style-src 'self'; connect-src 'self'; img-src 'self'; base-uri 'none'; require-trusted-types-for 'script'";
// The extension does not run on "plain", so tests compare with the replica there.
const SITE_HOSTS = /^https:\/\/(www\.|plain\.)?perplexity\.ai\//;
const FILES = new Map([
  ["/site.js", "text/javascript"],
  ["/site.css", "text/css"],
]);
const PAGE = `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>Replica</title><link rel="stylesheet" href="/site.css"><div id="root"></div><script type="module" src="/site.js"></script>`;

export interface Playground {
  api: Simulator;
  hub: Hub;
  /** Every host of perplexity.ai and of the hub, over TLS. */
  port: number;
  /** The OpenAI-compatible server, over plain http. */
  endpointPort: number;
  close(): void;
}

/** Serves the replica and the simulated API on loopback. */
export async function startPlayground(): Promise<Playground> {
  const [api, hub] = [new Simulator(), new Hub()];
  const { cert, private: key } = await generate([{ name: "commonName", value: "replica.invalid" }], {
    keyType: "ec",
    algorithm: "sha256",
  });
  const serve = (incoming: IncomingMessage, outgoing: ServerResponse): void => {
    const gone = new AbortController();
    outgoing.once("close", () => gone.abort());
    void toRequest(incoming, gone.signal)
      .then((request) => {
        if (Hub.serves(request.url)) return hub.handle(request);
        return SITE_HOSTS.test(request.url) ? site(request, api) : api.handle(request);
      })
      .then((reply) => relay(reply, outgoing))
      .catch(() => outgoing.destroy());
  };
  const [secure, plain] = [createHttpsServer({ cert, key }, serve), createHttpServer(serve)];
  return {
    api,
    hub,
    port: await listen(secure),
    endpointPort: await listen(plain),
    close() {
      for (const server of [secure, plain]) server.close().closeAllConnections();
    },
  };
}

export async function listen(server: Server): Promise<number> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return z.object({ port: z.number() }).parse(server.address()).port;
}

async function site(request: Request, api: Simulator): Promise<Response> {
  const { pathname, searchParams } = new URL(request.url);
  if (pathname === "/simulator") return adjust(api, searchParams);
  const type = FILES.get(pathname);
  const body = type ? await readFile(SITE_BUILD + pathname) : PAGE + prerendering(searchParams.get("prerender"));
  return new Response(body, { headers: { "content-type": type ?? "text/html", "content-security-policy": CSP } });
}

/** Has the browser load a search ahead, as its address bar does while one is being typed. */
function prerendering(question: string | null): string {
  const rules = { prerender: [{ urls: [`/search?q=${encodeURIComponent(question ?? "")}`] }] };
  return question ? `<script type="speculationrules">${JSON.stringify(rules)}</script>` : "";
}

/** Serves the controls in the replica's banner. */
function adjust(api: Simulator, changes: URLSearchParams): Response {
  api.firstTokenMs = Number(changes.get("latency") ?? api.firstTokenMs);
  api.rateLimit = Number(changes.get("rate") ?? api.rateLimit);
  if (changes.has("fault")) api.heal();
  for (const [name, reply] of Object.entries(FAULTS)) if (name === changes.get("fault")) api.fail("agent", reply);
  return new Response(null, { status: 204 });
}

async function toRequest(incoming: IncomingMessage, signal: AbortSignal): Promise<Request> {
  const { method, headers, url = "/", socket } = incoming;
  return new Request(`${"encrypted" in socket ? "https" : "http"}://${headers.host ?? ""}${url}`, {
    method,
    signal,
    headers: Object.entries(headers).map(([name, value]): [string, string] => [name, String(value)]),
    body: method === "POST" ? await text(incoming) : null,
  });
}

async function relay(reply: Response, outgoing: ServerResponse): Promise<void> {
  if (reply.type === "error") throw new Error("The connection is to be dropped.");
  outgoing.socket?.setNoDelay();
  outgoing.writeHead(reply.status, Object.fromEntries(reply.headers));
  await pipeline(reply.body ?? [], outgoing);
}
