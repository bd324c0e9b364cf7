import { describe, expect, test } from "vitest";
import { afterImport } from "../../src/core/prompts/importing";
import { versioned, withEdit } from "../../src/core/prompts/versions";
import { readPrompts } from "../../src/pages/prompt-import/read-prompts";
import { promptsFile } from "../../src/protocol/prompts";
import { read } from "./read-file";

const reading = (contents) =>
  readPrompts(new File([contents], "a")).catch((error) => error.ending ?? Promise.reject(error));
const entries = async (contents) =>
  (await reading(contents)).entries.map((entry) =>
    typeof entry === "string" ? entry : [entry.name, entry.title ?? "", entry.text],
  );

const ESPANSO = `# Mine
global_vars:
  - { name: me, type: echo, params: { echo: Ada } }
matches:
  - triggers: [":s", ":sum"]
    replace: |
      Sum up $|$ for {{me}} on {{day}}: {{c}}
    vars:
      - { name: day, type: date, params: { format: "%d.%m.%Y" } }
      - { name: c, type: clipboard }
  - trigger: no
    form: "[[who]] is [[mood]]"
    form_fields:
      mood: { type: choice, values: [calm, cross], default: cross }
  - trigger: ":f"
    replace: "Hi {{form1.name}}$|$"
    vars: [{ name: form1, type: form, params: { layout: "[[name]]" } }]
  - { trigger: ":sh", replace: "{{out}}", vars: [{ name: out, type: shell, params: { cmd: ls } }] }
  - { regex: ":n(\\\\d)", replace: x }
  - { trigger: ":cat", image_path: cat.png }
  - 7
`;

describe("each tool's blanks become ours", () => {
  test.each([
    [
      "Espanso",
      ESPANSO,
      [
        [":s", ":sum", "Sum up {{blank}} for Ada on {{date}}: {{clipboard}}"],
        ["no", "", "{{who}} is {{mood:cross|calm}}"],
        [":f", "", "Hi {{name}}"],
        "computed",
        "regex",
        "formatted",
        "unreadable",
      ],
    ],
    [
      "Raycast's snippets",
      JSON.stringify([
        {
          name: "Translate",
          keyword: "!t",
          text: '{argument name=to default=Old Norse} {argument name="x" options="a, b"} {argument} {argument}',
        },
        { name: "Id", text: "{uuid}" },
      ]),
      [["!t", "Translate", "{{to:Old Norse}} {{x:a|b}} {{blank}} {{blank 2}}"], "computed"],
    ],
    [
      "Raycast's commands",
      JSON.stringify([{ title: "Fix", prompt: "Fix {selection} in {a}" }]),
      [["", "Fix", "Fix {{selection}} in {a}"]],
    ],
    [
      "awesome-chatgpt-prompts",
      'act,prompt,for_devs\nTravel guide,"Go to ${City:Rome}, ""now""\n${Day}",FALSE',
      [["", "Travel guide", 'Go to {{City:Rome}}, "now"\n{{Day}}']],
    ],
    [
      "Open Prompt Manager",
      JSON.stringify({ prompts: [{ uuid: "1", title: "T", content: "#a_b# in C# or F#" }, 7] }),
      [["", "T", "{{a_b}} in C# or F#"], "unreadable"],
    ],
    [
      "Text Blaze",
      JSON.stringify({
        folders: [
          {
            snippets: [
              {
                shortcut: "/sum",
                text: "{formtext: name=x; default=y} {formparagraph} {formmenu: a; default=b; name=m}",
              },
              { shortcut: "/if", text: "{if: a}b{endif}" },
            ],
          },
        ],
      }),
      [["/sum", "", "{{x:y}} {{blank}} {{m:b|a}}"], "computed"],
    ],
    [
      "TextExpander",
      '"pc","5%% of %filltext:name=X:default=a|b:width=25% %fillpopup:name=P:one:default=two%","Share"\n"c(","(%clipboard%|)",""',
      [
        ["pc", "Share", "5% of {{X:a\\|b}} {{P:two|one}}"],
        ["c(", "", "({{clipboard}}{{blank}})"],
      ],
    ],
    ["one made by hand", "name,text\na,Sum up, then list risks", [["a", "", "Sum up, then list risks"]]],
    ["one with a title", "My prompts,\nname,text\na,Sum up", [["a", "", "Sum up"]]],
    ["a spreadsheet", "\ufeffText;Short name\r\n5%% of {{x}}, please;pc\r\n", [["pc", "", "5%% of {{x}}, please"]]],
  ])("%s", async (_, contents, expected) => expect(await entries(contents)).toEqual(expected));
});

test.each([
  ["noPrompts", " \n"],
  ["damaged", 'matches:\n  - trigger: "a\n'],
  ["damaged", '[{"name":"a","text":"b"'],
  [
    "damaged",
    `a: &a [x,x,x,x,x,x,x,x,x,x,x,x]\nb: &b [${"*a,".repeat(20)}]\nc: &c [${"*b,".repeat(20)}]\nmatches: [${"*c,".repeat(20)}]`,
  ],
  ["openQuote", 'name,text\na,b\nc,"cut sho'],
  ["notPrompts", "why is the sea salty\nwhat bird is this"],
  ["notPrompts", "question,date\nwhy,2026-01-01"],
  ["notPrompts", "Name,Email\nAl,al@x.example"],
  ["notPrompts", '{"name":"a package"}'],
  ["newer", promptsFile([]).replace('"version":1', '"version":2')],
  ["largePrompts", "a".repeat(21 * 1024 * 1024)],
])("a file is refused as %s (%#)", async (refused, contents) => expect(await reading(contents)).toEqual({ refused }));

test.each([[ESPANSO], ["act,prompt\nGuide,Be my guide"], [promptsFile([versioned({ name: "", text: "a" })])]])(
  "the history's import refuses a file of prompts (%#)",
  async (contents) => expect(await read(contents)).toEqual({ refused: "prompts" }),
);

describe("importing", () => {
  const first = versioned({ name: "a", text: "one" });
  const edit = (prompt, text) => versioned({ ...prompt, text }, prompt.versions);
  const second = edit(first, "two");
  const run = (saved, file) => afterImport(saved, file, (prompt) => prompt);
  const summary = ({ all, outcomes }) => [all.map(({ name, text }) => `${name}:${text}`), outcomes];

  test.each([
    [[first], [first], ["a:one"], ["known"]],
    [[first], [edit(second, "three")], ["a:three"], ["updated"]],
    [[second], [first], ["a:two"], ["known"]],
    [[second], [edit(second, "one")], ["a:one"], ["updated"]],
    [[edit(second, "one")], [second], ["a:one"], ["known"]],
    [[second], [edit(first, "other")], ["a:two", ":other"], ["forked"]],
    [
      [versioned({ ...first, title: "x" }, first.versions)],
      [versioned({ ...first, title: "y" }, first.versions)],
      ["a:one", ":one"],
      ["forked"],
    ],
    [[first], [{ name: "a", text: "other" }], ["a:one", ":other"], ["unnamed"]],
    [
      [],
      [
        { name: "/sum", text: "x" },
        { name: "Travel guide", text: "y" },
      ],
      [";sum:x", ":y"],
      ["renamed", "unnamed"],
    ],
    [
      [],
      [
        { name: "", text: " " },
        { name: "", text: "a".repeat(4001) },
      ],
      [],
      ["empty", "long"],
    ],
  ])("case %#, which changes nothing the second time", (saved, file, all, outcomes) => {
    const result = run(saved, file);
    expect(summary(result)).toEqual([all, outcomes]);
    expect(run(result.all, file).all).toEqual(result.all);
  });

  test("the copy that a conflict made is updated by a later edit", () => {
    const theirs = edit(first, "other");
    expect(summary(run(run([second], [theirs]).all, [edit(theirs, "more")]))).toEqual([
      ["a:two", ":more"],
      ["updated"],
    ]);
  });
});

test("two edits of one prompt are merged, unless both change the same field", () => {
  const base = { name: "a", text: "one" };
  const stored = { name: "a", text: "two" };
  expect(withEdit(stored, base, { name: "b", text: "one" })).toEqual({
    merged: { name: "b", text: "two" },
    hasConflict: false,
  });
  expect(withEdit(stored, base, { name: "a", text: "three" }).hasConflict).toBe(true);
});
