// How other servers behave, from their own docs and source. The simulated chat server plays one set at a time.
import { errorReply } from "./wire";

type Body = Record<string, unknown>;

export interface Habits {
  /** Its reply to a request that it does not take. */
  refuse?: (body: Body, headers: Record<string, string>) => Response | false | undefined;
  /** Where its model's thinking goes, if it thinks about this request. */
  thinking?: (body: Body) => "reasoning" | "reasoning_content" | "inline" | false;
  /** It serves one request at a time. One that was dropped ends at once, or is still worked through. */
  queue?: "drops" | "finishes";
  /** Its content comes as arrays of parts, mixed with plain strings. */
  parts?: true;
}

const has = (body: Body, ...names: string[]): string | undefined => names.find((name) => name in body);
const unknownIn = (body: Body, ...known: string[]): string | undefined =>
  Object.keys(body).find((name) => !["model", "messages", "max_tokens", ...known].includes(name));

export const HABITS = {
  /** Like many, it thinks aloud first, whatever it is told. */
  plain: { thinking: () => "inline" },
  ollama: {
    refuse: ({ model }) => model === "unknown" && errorReply(404, "not_found_error", "model 'unknown' not found"),
    thinking: (body) => body.reasoning_effort !== "none" && "reasoning",
    queue: "drops",
  },
  llamaCpp: { thinking: (body) => !has(body, "chat_template_kwargs") && "reasoning_content" },
  lily: {
    refuse: (body) => unknownIn(body) !== undefined && errorReply(400, "invalid_request_error", "Invalid request."),
    queue: "finishes",
  },
  openAi: {
    refuse(body) {
      const param = has(body, "max_tokens", "temperature", "chat_template_kwargs");
      return param !== undefined && errorReply(400, "invalid_request_error", "Not supported with this model.", param);
    },
  },
  anthropic: {
    refuse: (_, headers) =>
      headers["anthropic-dangerous-direct-browser-access"] !== "true" &&
      errorReply(401, "authentication_error", "A request from a browser needs a header of its own."),
  },
  gemini: {
    refuse: (_, { authorization }) =>
      authorization !== "Bearer right" &&
      Response.json([{ error: { code: 400, message: "API key not valid.", status: "INVALID_ARGUMENT" } }], {
        status: 400,
      }),
  },
  openRouter: {
    refuse: ({ messages }) =>
      JSON.stringify(messages).includes("flagged") &&
      Response.json(
        { error: { code: 403, message: "Input flagged.", metadata: { reasons: ["violence"] } } },
        { status: 403 },
      ),
  },
  mistral: {
    refuse(body) {
      if (body.model === "unknown")
        return Response.json({ object: "error", message: "Invalid model: unknown" }, { status: 400 });
      const extra = unknownIn(body, "stream", "temperature");
      return extra !== undefined && Response.json({ message: { detail: [{ loc: ["body", extra] }] } }, { status: 422 });
    },
    parts: true,
  },
} satisfies Record<string, Habits>;
