// A replica of huggingface.co and of the changing hosts that it redirects to, serving the models' real files.
import { open } from "node:fs/promises";
import { MODELS } from "../src/local-model/models/catalog";
import { fileUrl, type ModelFile } from "../src/local-model/models/description";
import { hasModel, pathOf } from "./model-files";

const CORS = { "access-control-allow-origin": "*" };
const CHUNK_BYTES = 1 << 20;

export class Hub {
  seen: { url: string; range: string | null; cookie: string | null }[] = [];
  /** Answers in the hub's place, as a Wi-Fi portal does. */
  instead: (() => Response) | null = null;
  /** Called with each chunk of the weights before it is sent. It may change it, wait, or throw to cut the connection. */
  meddle: ((chunk: Uint8Array, at: number) => unknown) | null = null;

  static serves(url: string): boolean {
    return /^https:\/\/(huggingface\.co|[\w.-]+\.hf\.co)\//.test(url);
  }

  handle({ url, headers }: Request): Response {
    const range = headers.get("range");
    this.seen.push({ url, range, cookie: headers.get("cookie") });
    if (this.instead) return this.instead();
    const model = Object.values(MODELS).find(({ name }) => url.includes(`/${name}/`));
    const file = model && Object.values(model.files).find(({ name }) => url.endsWith(`/${name}`));
    if (!file || !hasModel(model)) return new Response(null, { status: 404, headers: CORS });
    if (url === fileUrl(model, file.name)) {
      const location = `https://cdn-${this.seen.length}.hf.co/signed/${model.name}/${file.name}`;
      return new Response(null, { status: 302, headers: { ...CORS, location } });
    }
    const from = Number(/^bytes=(\d+)-$/.exec(range ?? "")?.[1] ?? 0);
    const part = { "content-range": `bytes ${from}-${file.bytes - 1}/${file.bytes}` };
    return new Response(this.stream(file, from), {
      status: range ? 206 : 200,
      headers: { ...CORS, "content-length": String(file.bytes - from), ...(range && part) },
    });
  }

  private stream(file: ModelFile, from: number): ReadableStream<Uint8Array> {
    let at = from;
    return new ReadableStream({
      pull: async (controller) => {
        const handle = await open(pathOf(file));
        const chunk = new Uint8Array(Math.min(CHUNK_BYTES, file.bytes - at));
        await handle.read(chunk, 0, chunk.length, at).finally(() => handle.close());
        if (file.name.endsWith(".safetensors")) await this.meddle?.(chunk, at);
        controller.enqueue(chunk);
        at += chunk.length;
        if (at === file.bytes) controller.close();
      },
    });
  }
}
