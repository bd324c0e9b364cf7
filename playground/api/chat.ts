import * as z from "zod/mini";
import { HABITS, type Habits } from "./habits";
import { write } from "./language";
import type { Service } from "./perplexity";
import { eventStream, invalidReply, paced, pause, tokensOf } from "./wire";

const THOUGHT = 'Perhaps ["a thought"]?';

const ChatRequest = z.looseObject({
  model: z.string(),
  messages: z.array(z.object({ role: z.string(), content: z.string() })),
  stream: z.optional(z.boolean()),
});

/** A simulated OpenAI-compatible server. It ignores the cap on tokens, and reports no cost. */
export class ChatServer {
  habits: Habits = HABITS.plain;
  models = ["llama3.2:latest", "smollm2:latest"];
  private queue: Promise<unknown> = Promise.resolve();

  list(): Response {
    return Response.json({ object: "list", data: this.models.map((id) => ({ id })) });
  }

  async reply(body: unknown, request: Request, { timing, complete }: Service): Promise<Response> {
    const parsed = ChatRequest.safeParse(body);
    if (!parsed.success) return invalidReply(parsed.error);
    const { refuse, thinking, parts } = this.habits;
    const refusal = refuse?.(parsed.data, Object.fromEntries(request.headers));
    if (refusal) return refusal;
    const place = thinking?.(parsed.data);
    const content =
      (place === "inline" ? `<think>${THOUGHT}</think>` : "") +
      write(parsed.data.messages.at(-1)?.content ?? "", complete);
    const tokens = tokensOf(content);
    await this.turn(timing.firstTokenMs + (1000 * tokens.length) / timing.tokensPerSecond, request.signal);

    async function* events(): AsyncGenerator<object | string> {
      if (place && place !== "inline") yield { choices: [{ delta: { content: "", [place]: THOUGHT } }] };
      for await (const text of paced(tokens, timing))
        yield { choices: [{ delta: { content: parts && text.includes(" ") ? [{ type: "text", text }] : text } }] };
      yield { choices: [{ delta: {}, finish_reason: "stop" }] };
      yield "[DONE]";
    }
    if (parsed.data.stream) return eventStream(events());
    await eventStream(events()).text();
    return Response.json({ choices: [{ message: { content }, finish_reason: "stop" }] });
  }

  /** Waits for the requests before this one, and then keeps the server for `ms`. */
  private async turn(ms: number, signal: AbortSignal): Promise<void> {
    const { queue } = this.habits;
    if (!queue) return;
    const dropped = new Promise((resolve) => queue === "drops" && signal.addEventListener("abort", resolve));
    const start = this.queue;
    this.queue = start.then(() => Promise.race([pause(ms), dropped]));
    await start;
  }
}
