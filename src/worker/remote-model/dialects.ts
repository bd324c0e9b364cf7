// The two ways of talking to a model: Perplexity's Agent API, and OpenAI's chat completions.
import * as z from "zod/mini";
import { SONAR } from "../../core/calls/budget";
import { reachOf } from "../../core/calls/endpoint";
import type { Fault } from "../../core/calls/faults";
import type { Body } from "../../core/calls/parts";
import { oneLine } from "../../core/text/text";
import type { WebSource } from "../../protocol/pages";
import { ApiError, faultOfError } from "../calls/errors";
import { maybe, ReportedUsage } from "../calls/lenient";

export interface Prompt {
  instructions: string;
  input: string;
  maxTokens: number;
  /** Few-shot examples. A small model cannot do the job without them. */
  examples?: readonly (readonly [input: string, reply: string])[];
  search?: true;
}

/** What one event of a stream, or a whole reply that was not streamed, has to say. */
export interface ReplyEvent {
  delta?: string | null;
  /** All of the text. It may repeat the deltas, or be the only place where the text appears. */
  whole?: string | null;
  /** The event carries reasoning, which is not part of the reply's text. */
  isThought?: boolean;
  sources?: WebSource[];
  usage?: ReportedUsage | null;
  ending?: "complete" | "truncated";
  fault?: Fault;
  /** This is the last event. */
  last?: true;
}

export interface Dialect {
  body(model: { name: string; url: string }, prompt: Prompt): Body;
  /** Reads the JSON of one event. */
  event: z.ZodMiniType<ReplyEvent>;
}

const TEMPERATURE = 0.3;

const OutputItem = z.object({
  type: maybe(z.string()),
  content: maybe(z.array(z.object({ text: maybe(z.string()) }))),
  results: maybe(z.array(z.object({ url: maybe(z.string()), title: maybe(z.string()) }))),
});

const AgentResponse = z.object({
  status: maybe(z.string()),
  error: maybe(ApiError),
  usage: ReportedUsage,
  output: maybe(z.array(OutputItem)),
});

const AgentEvent = z.extend(AgentResponse, {
  type: maybe(z.string()),
  delta: maybe(z.string()),
  message: maybe(z.string()),
  item: maybe(OutputItem),
  response: maybe(AgentResponse),
});

function sourcesIn(items: readonly z.infer<typeof OutputItem>[]): WebSource[] {
  const results = items.flatMap((item) => item.results ?? []);
  // The results become links, so each must be a web page's address.
  return results.flatMap(({ url, title }) =>
    url && /^https?:\/\//.test(url) && URL.canParse(url) ? { url, title: oneLine(title ?? "") } : [],
  );
}

function readAgentEvent(event: z.infer<typeof AgentEvent>): ReplyEvent {
  const { type, delta, error, message } = event;
  if (type === "response.output_text.delta") return { delta };
  if (type === "error") return { fault: faultOfError(error ?? { message }) };
  const ending = /^response\.(completed|incomplete|failed|cancelled)$/.exec(type ?? "")?.[1];
  if (type && !ending) return { sources: sourcesIn(event.item ? [event.item] : []) };
  // A stream's last event wraps the response. A reply that was not streamed is the response itself.
  const response = event.response ?? event;
  const { usage, output } = response;
  const status = response.status ?? ending;
  const messages = (output ?? []).filter((item) => (item.type ?? "message") === "message");
  const lastEvent: ReplyEvent = {
    whole: messages.flatMap(({ content }) => content?.map(({ text }) => text ?? "") ?? []).join(""),
    sources: sourcesIn(output ?? []),
    usage,
    last: true,
  };
  if (status === "completed") return { ...lastEvent, ending: "complete" };
  if (status === "incomplete") return { ...lastEvent, ending: "truncated" };
  return { ...lastEvent, fault: faultOfError(response.error ?? error) };
}

export const agent: Dialect = {
  body: ({ name }, { instructions, input, maxTokens, search }) => ({
    model: name,
    instructions,
    input,
    max_output_tokens: maxTokens,
    // Other models on this API refuse a temperature, and do not say that it is the cause.
    ...(name === SONAR && { temperature: TEMPERATURE }),
    stream: true,
    store: false,
    ...(search && { tools: [{ type: "web_search" }], tool_choice: { type: "web_search" } }),
  }),
  event: z.pipe(AgentEvent, z.transform(readAgentEvent)),
};

const Part = z.union([z.string(), z.object({ type: maybe(z.string()), text: maybe(z.string()) })]);
const Message = z.object({
  content: maybe(z.union([z.string(), z.array(Part)])),
  reasoning: maybe(z.string()),
  reasoning_content: maybe(z.string()),
});
type Message = z.infer<typeof Message> | null | undefined;

function textOf(message: Message): string | undefined {
  const content = message?.content ?? undefined;
  if (typeof content !== "object") return content;
  return content.map(textOfPart).join("");
}

function textOfPart(part: z.infer<typeof Part>): string {
  if (typeof part === "string") return part;
  return part.type === "text" ? (part.text ?? "") : "";
}

function isThought(message: Message): boolean {
  const hasPart =
    Array.isArray(message?.content) &&
    message.content.some((part) => typeof part !== "string" && part.type === "thinking");
  return hasPart || Boolean(message?.reasoning ?? message?.reasoning_content);
}

const ChatEvent = z.object({
  choices: maybe(
    z.array(z.object({ delta: maybe(Message), message: maybe(Message), finish_reason: maybe(z.string()) })),
  ),
  usage: ReportedUsage,
  error: maybe(ApiError),
});

function readChatEvent({ choices, usage, error }: z.infer<typeof ChatEvent>): ReplyEvent {
  if (error) return { fault: faultOfError(error) };
  const choice = choices?.[0];
  return {
    delta: textOf(choice?.delta),
    whole: textOf(choice?.message),
    isThought: isThought(choice?.delta ?? choice?.message),
    usage,
    ...(choice?.finish_reason && { ending: choice.finish_reason === "length" ? "truncated" : "complete" }),
  };
}

export const chat: Dialect = {
  body: ({ name, url }, { instructions, input, maxTokens, examples = [] }) => ({
    model: name,
    messages: [
      { role: "system", content: instructions },
      ...examples.flatMap(([asked, reply]) => [
        { role: "user", content: asked },
        { role: "assistant", content: reply },
      ]),
      { role: "user", content: input },
    ],
    max_tokens: maxTokens,
    stream: true,
    // Without this, many servers do not say how many tokens a stream had.
    stream_options: { include_usage: true },
    temperature: TEMPERATURE,
    // Reasoning takes far longer than a typist waits. `chat_template_kwargs` turns it off on self-hosted servers.
    reasoning_effort: "none",
    ...(reachOf(url) !== "public" && { chat_template_kwargs: { enable_thinking: false } }),
  }),
  event: z.pipe(ChatEvent, z.transform(readChatEvent)),
};
