// Reads one of Espanso's matches. Its blanks are forms and variables, of which only those that ask the user can become ours.
import * as z from "zod/mini";
import type { FilePrompt } from "../../protocol/prompts";
import type { Skip } from "../import/messages";
import { CARET, CLIPBOARD, DATE, withOurBlanks, type Reading } from "./blank-syntax";

const text = z.catch(z.optional(z.string()), undefined);
// A list may be written as lines, and a choice as its label and what it writes.
const Values = z.union([
  z.pipe(
    z.string(),
    z.transform((lines) => lines.split("\n")),
  ),
  z.array(
    z.union([
      z.string(),
      z.pipe(
        z.object({ id: z.string() }),
        z.transform(({ id }) => id),
      ),
    ]),
  ),
]);
const FormFields = z.catch(
  z.record(
    z.string(),
    z.catch(z.object({ default: text, values: z.catch(Values, []) }), { default: undefined, values: [] }),
  ),
  {},
);
const Params = z.object({ echo: text, format: text, offset: text, fields: FormFields, values: z.catch(Values, []) });
const Variables = z.catch(
  z.array(z.object({ name: z.string(), type: text, params: z.prefault(Params, { fields: {}, values: [] }) })),
  [],
);
type Variable = z.infer<typeof Variables>[number];

const Match = z.object({
  trigger: text,
  triggers: z.catch(z.array(z.string()), []),
  label: text,
  replace: text,
  markdown: text,
  form: text,
  form_fields: FormFields,
  vars: Variables,
  regex: text,
  html: text,
  image_path: text,
});
const Globals = z.object({ global_vars: Variables });

export function readEspansoMatch(item: unknown, document: unknown): FilePrompt | Skip {
  const match = Match.safeParse(item).data;
  if (!match) return "unreadable";
  if (match.regex !== undefined) return "regex";
  const source = match.form ?? match.replace ?? match.markdown;
  if (source === undefined) return (match.html ?? match.image_path) === undefined ? "unreadable" : "formatted";
  const variables = [...match.vars, ...Globals.parse(document).global_vars];
  // A block of YAML ends in a line break, which is no part of the prompt.
  const ourText = withOurBlanks(source.replace(/\n$/, ""), [
    { pattern: /\$\|\$\s*$/, read: () => "" },
    { pattern: /\$\|\$/, read: () => CARET },
    { pattern: /\\([{}])/, read: (brace) => brace },
    { pattern: /\[\[ ?(\w+) ?\]\]/, read: (name) => (match.form ? formField(name, match.form_fields) : `[[${name}]]`) },
    { pattern: /\{\{ ?([\w-]+)(?:\.(\w+))? ?\}\}/, read: (name, field) => variable(name, field, variables) },
  ]);
  if (ourText === null) return "computed";
  // Further triggers go in the title, so that they can still be searched for.
  const [name = "", ...aliases] = match.trigger === undefined ? match.triggers : [match.trigger];
  return { name, title: [match.label, ...aliases].filter(Boolean).join(" "), text: ourText };
}

function formField(name: string, fields: z.infer<typeof FormFields>): Reading {
  return { name, choices: [fields[name]?.default ?? "", ...(fields[name]?.values ?? [])] };
}

/** A variable that this file does not define comes from another file and may be anything, so it counts as computed. */
function variable(name: string, field: string, variables: readonly Variable[]): Reading {
  const { type, params } = variables.find((each) => each.name === name && each.type !== "global") ?? {};
  if (!params) return null;
  if (type === "form") return formField(field, params.fields);
  if (type === "choice") return { name, choices: params.values };
  if (type === "clipboard") return CLIPBOARD;
  if (type === "echo" && !params.echo?.includes("{{")) return params.echo ?? "";
  const isToday =
    type === "date" &&
    !params.offset &&
    /%-?[deDFx]/.test(params.format ?? "") &&
    !/%-?[HIMRT]/.test(params.format ?? "");
  return isToday ? DATE : null;
}
