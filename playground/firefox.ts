import { createServer } from "node:http";
import { connect } from "node:net";
import { fileURLToPath } from "node:url";
import { launch, type Browser } from "puppeteer-core";
import { listen, type Playground } from "./server";

const DIST = fileURLToPath(new URL("../dist-firefox", import.meta.url));

interface Launch {
  extension?: string;
  /** The environment of a desktop to open a real window on. */
  env?: Record<string, string>;
}

/** Starts Firefox with the built extension, behind a proxy that leads to the playground and nowhere else. */
export async function launchFirefox(
  executablePath: string,
  playground: Playground,
  { extension = DIST, env }: Launch = {},
): Promise<Browser> {
  const proxy = createServer((_, reply) => reply.destroy()).on("connect", ({ url = "" }, client, head: Buffer) => {
    client.on("error", () => client.destroy());
    if (!/(^|\.)(perplexity\.ai|huggingface\.co|hf\.co):443$/.test(url)) {
      client.destroy();
      return;
    }
    const server = connect(playground.port, "127.0.0.1", () => {
      client.write("HTTP/1.1 200 OK\r\n\r\n");
      server.write(head);
      client.pipe(server).pipe(client);
    }).on("error", () => client.destroy());
  });
  const port = await listen(proxy);
  const browser = await launch({
    browser: "firefox",
    executablePath,
    ...(env && { env, headless: false, defaultViewport: null }),
    acceptInsecureCerts: true,
    // Lets the driver reach the extension's own pages.
    args: ["--remote-allow-system-access"],
    extraPrefsFirefox: {
      "network.proxy.type": 1,
      "network.proxy.failover_direct": false,
      "network.proxy.http": "127.0.0.1",
      "network.proxy.http_port": port,
      "network.proxy.ssl": "127.0.0.1",
      "network.proxy.ssl_port": port,
    },
  });
  proxy.unref();
  await browser.installExtension(extension);
  return browser;
}
