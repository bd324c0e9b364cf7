// No row of a file is lost or miscounted, and no file takes more than its share of time.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { rowsIn } from "../../src/pages/import/delimited";
import { outlineOf } from "../../src/pages/import/json-outline";
import { millisecondsOf } from "../../src/pages/import/times";
import { exportOf, read, texts, textsOf, zip } from "./read-file";

const AN_EXPORT = await exportOf([{ text: "a", score: 0, askedAt: 0 }]);
const THREE = ["how do comets form", "why is the sea salty", "what bird is this"];
const lines = (...rows) => rows.flat().join("\n");
const dayOf = ({ askedAt }) => askedAt && new Date(askedAt).toLocaleDateString("sv");
const chatgpt = (messages) => [{ mapping: Object.fromEntries(messages.map((message, id) => [id, { message }])) }];
const said = (role, ...parts) => ({ author: { role }, content: { content_type: "multimodal_text", parts } });
const gemini = (...titles) =>
  JSON.stringify(titles.map((title) => ({ header: "Gemini Apps", title, time: "2026-03-01" })));

describe("quotes", () => {
  const quoted = [
    '"Dune" book or film first',
    '"Whole" or "half"',
    '"never closed',
    'a 5" screen',
    '"all of it"',
    'the end"',
  ];

  test("in a TSV with no quoting, each cell is as it was written", async () => {
    const table = lines(
      quoted.map((text, user) => `${user}\t2026-03-01\t${text}`),
      `9\t2026-03-01\t${THREE[0]}`,
    );
    expect(await texts(table, "a.tsv")).toEqual([...quoted, THREE[0]]);
  });

  test("one row's opening quote and a later row's closing one do not swallow the rows between", async () => {
    const cells = ['"why is it so', THREE[0], 'how big is 5"'];
    expect(await texts(lines(cells.map((text, id) => `${id}\t${text}`)), "a.tsv")).toEqual(cells);
  });

  test("a CSV made by hand may have good quotes beside stray ones, and commas with none", async () => {
    const table = 'question,answer\n"Dune" book first,yes\n"a, b","one\ntwo, three"\nParis, Texas population,small\n';
    expect(await texts(table, "a.csv")).toEqual(['"Dune" book first', "a, b", "Paris, Texas population"]);
  });

  test("whatever a CSV library writes is read back", () => {
    const cell = fc.string({ unit: fc.constantFrom("a", " ", '"', ",", ";", "\n", "é"), maxLength: 6 });
    const rows = fc.array(
      fc.array(cell, { minLength: 2, maxLength: 4 }).filter((row) => row.some((each) => each.trim())),
    );
    fc.assert(
      fc.property(rows, fc.constantFrom(",", ";", "\t"), (table, delimiter) => {
        expect([...rowsIn(Papa.unparse(table, { delimiter, newline: "\n" }), delimiter)]).toEqual(table);
      }),
      { numRuns: 2000 },
    );
  });

  test("a quote that is never closed is text", async () => {
    expect(await texts('question,id\n"a, b",1\n"never closed,2\nwhy,3', "a.csv")).toEqual([
      "a, b",
      '"never closed',
      "why",
    ]);
  });
});

describe("a header is one only on good evidence", () => {
  test.each([
    ["a label among dated rows", lines(THREE.map((text) => `2026-10-01,search,${text}`)), "a.csv", THREE],
    ["a label in the first row alone", lines(`search,${THREE[0]}`, `chat,${THREE[1]}`), "a.csv", THREE.slice(0, 2)],
    [
      "a short first row",
      lines(
        "tesla stock,finance",
        THREE.map((text) => `${text},science`),
      ),
      "a.csv",
      ["tesla stock", ...THREE],
    ],
    [
      "one word, in a known group",
      lines(
        "comets,science",
        THREE.map((text) => `${text},science`),
      ),
      "a.csv",
      ["comets", ...THREE],
    ],
    [
      "a label further down",
      lines(THREE[0], THREE[1], "prompt", THREE[2]),
      "a.csv",
      [THREE[0], THREE[1], "prompt", THREE[2]],
    ],
    [
      "commas in a text file",
      "prompt, examples\nParis, Texas population",
      "a.txt",
      ["prompt, examples", "Paris, Texas population"],
    ],
    [
      "a form's own question over its times",
      lines("Timestamp,What do you want to ask?", `3/25/2026 9:00,${THREE[0]}`),
      "a.csv",
      [THREE[0]],
    ],
    [
      "spaces after a table's commas",
      lines(
        "id, question",
        THREE.map((text, id) => `${id}, ${text}`),
      ),
      "a.csv",
      THREE,
    ],
    ["a first row with no number", lines(`${THREE[0]},n/a`, `${THREE[1]},1`, `${THREE[2]},2`), "a.csv", THREE],
    [
      "a header that comes again",
      lines("question,id", `${THREE[0]},1`, "question,id", `${THREE[1]},2`),
      "a.csv",
      THREE.slice(0, 2),
    ],
    [
      "topics that look like roles",
      lines(
        "question,topic",
        THREE.map((text, at) => `${text},${["AI", "me", "food"][at]}`),
      ),
      "a.csv",
      THREE,
    ],
    [
      "counts under a name for questions",
      lines(
        "Keyword,Searches",
        THREE.map((text) => `${text},40`),
      ),
      "a.csv",
      THREE,
    ],
    [
      "sources that look like roles",
      lines(
        "question,source",
        THREE.map((text, at) => `${text},${["Perplexity", "me", "ChatGPT"][at]}`),
      ),
      "a.csv",
      THREE,
    ],
    [
      "numbers with commas, and no table",
      "is 1,000 yen a lot\nare 10,000 steps enough",
      "a.csv",
      ["is 1,000 yen a lot", "are 10,000 steps enough"],
    ],
    [
      "a comma in a number",
      lines("question,date", "is 1,000 a lot of money,2026-01-02", `${THREE[0]},2026-01-03`, `${THREE[1]},2026-01-03`),
      "a.csv",
      ["is 1,000 a lot of money", ...THREE.slice(0, 2)],
    ],
  ])("%s", async (_, contents, name, questions) => expect(await texts(contents, name)).toEqual(questions));

  test("in doubt, the first rows are shown, and the user says", async () => {
    const table = lines(
      "bitcoin,money",
      THREE.map((text) => `${text},science`),
    );
    const { ambiguity } = await read(table, "a.csv");
    expect(ambiguity.options.map(({ preview }) => preview.split(",")[0])).toEqual(["bitcoin", THREE[0]]);
    expect(await texts(table, "a.csv", { header: "no" })).toEqual(["bitcoin", ...THREE]);
    expect(await texts(table, "a.csv", { header: "yes" })).toEqual(THREE);
  });
});

describe("answers, headings and marks are not questions", () => {
  const talk = (write) => THREE.flatMap((text) => [write("user", text), write("assistant", "It is a long story.")]);
  test.each([
    [
      "a CSV with roles",
      lines(
        "role,content",
        talk((role, text) => `${role},${text}`),
      ),
      "a.csv",
    ],
    [
      "a CSV with other roles",
      lines(
        "role,content",
        talk((role, text) => `${role.replace("user", "customer")},${text}`),
      ),
      "a.csv",
    ],
    ["the same with no header", lines(talk((role, text) => `${role},${text}`)), "a.csv"],
    ["messages in JSON", JSON.stringify({ messages: talk((role, content) => ({ role, content })) }), "a.json"],
    ["a transcript", lines(talk((role, text) => `${role}: ${text}${role === "user" ? "" : "\nAnd more."}`))],
    [
      "an answerer of any name, in a transcript under a title",
      lines(
        "Chat export",
        "Date: today",
        talk((role, text) => `${role.replace("assistant", "Pi")}: ${text}`),
      ),
    ],
    ["roles under the name of a type", JSON.stringify(talk((type, text) => ({ type, text }))), "a.json"],
    [
      "a chat copied from its page",
      lines(talk((role, text) => `${role === "user" ? "You" : "ChatGPT"} said:\n${text}`)),
    ],
    ["roles as headings", lines(talk((role, text) => `## ${role}\n${text}`)), "a.md"],
    ["numbered questions and answers", lines(THREE.map((text, at) => `Q${at}: ${text}\nA${at}: It depends.`))],
    ["a German transcript", lines(THREE.map((text) => `Frage: ${text}\nAntwort: Das kommt darauf an.`))],
    ["a list under labels", lines(THREE.map((text) => `Space:\n- ${text}`))],
    ["a list with Chinese marks", lines(THREE.map((text, at) => `${at}、${text}`))],
    [
      "a chat with rules between its turns",
      lines(THREE.map((text) => `## User\n${text}\n---\n## Assistant\nWell.\n---`)),
    ],
    [
      "messages that are lists of parts",
      JSON.stringify(
        THREE.flatMap((text) => [
          ["user", text],
          ["assistant", "Well."],
        ]).map(([role, text]) => ({ role, content: [{ type: "text", text }] })),
      ),
    ],
    [
      "a thread under front matter",
      `---\ntags: [ai]\n---\n<img src="pplx-full-logo.png"/>\n\n${THREE.map((text) => `# ${text}\nWell.\n<div align="center">⁂</div>\n`).join("\n---\n\n")}`,
    ],
    ["a Markdown list", lines("# Space", `- ${THREE[0]}`, "## Sea and sky", `- [x] ${THREE[1]}`, `  * ${THREE[2]}`)],
    ["Markdown with more headings than items", lines(THREE.map((text) => `# A\n## B\n1. ${text}`)), "a.md"],
  ])("%s", async (_, contents, name) => expect(await texts(contents, name)).toEqual(THREE));

  test("questions and answers between tabs are a table, and the user picks", async () => {
    const { ambiguity } = await read(lines(THREE.map((text) => `${text}\tIt is a long story.`)), "a.tsv");
    expect(ambiguity.about).toBe("column");
  });

  test("the rule under a Markdown table's header is neither a question nor a date", async () => {
    const found = await read(
      lines(
        "| Date | Question |",
        "|---|---|",
        THREE.map((text) => `| 2026-03-01 | ${text} |`),
      ),
      "a.md",
    );
    expect([found.questions.length, found.unreadDate, found.passedOver.heading]).toEqual([3, null, 2]);
  });

  test("a question may begin with #", async () =>
    expect(await texts("# of days in May\nwhy")).toEqual(["# of days in May", "why"]));
});

describe("dates", () => {
  const dated = (...dates) =>
    read(
      lines(
        "Question,Sentiment,Date",
        dates.map((date, at) => `${THREE[at]},calm,"${date}"`),
      ),
      "a.csv",
    );

  test.each([
    [["10/25/2026", "02/01/2026"]],
    [["25/10/2026 14:30", "1/2/26 9:05"]],
    [["25.10.2026", "01.02.2026"]],
    [["2026/10/25", "2026.2.1"]],
    [["Oct 25, 2026", "Sunday, February 1, 2026"]],
    [["October 25th, 2026", "February 1st 2026"]],
    [["25-Oct-26", "1 Feb 2026"]],
    [["46320.5", "46054.5"]],
  ])("%j are read", async (dates) => {
    const { questions, unreadDate } = await dated(...dates);
    expect([questions.map(dayOf), unreadDate]).toEqual([["2026-10-25", "2026-02-01"], null]);
  });

  test.each([
    [["01/02/2026", "03/04/2026"]],
    [["last week", "today"]],
    [["2162-01-01", "1790000000000000"]],
    [["31/02/2026", "31/04/2026"]],
  ])("a column of %j is named, and its questions are kept", async (dates) =>
    expect(await dated(...dates)).toMatchObject({ questions: THREE.slice(0, 2), unreadDate: `Date: ${dates[0]}` }),
  );

  test("no text makes the reader of dates throw", () =>
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(..."0139/-.: TPMOct") }), (text) => {
        expect(millisecondsOf(text, "day")).toEqual(expect.any(Number));
      }),
      { numRuns: 2000 },
    ));
});

describe("a format is known by its structure", () => {
  const decoys = { entries: [{ query: "x" }], context_uuid: "a", chat_messages: [], header: "", title: "", time: "" };

  test("an answer's metadata may hold any key", async () => {
    const answer = {
      ...said("assistant", "So."),
      metadata: { ...decoys, format: "autocomplete-for-perplexity/history" },
    };
    const found = await read(JSON.stringify(chatgpt([answer, said("user", THREE[0])])));
    expect([found.kinds, textsOf(found)]).toEqual([["chatgpt"], [THREE[0]]]);
  });

  test("so may a list's", async () => {
    const found = await read(
      JSON.stringify([{ question: THREE[0], extra: { ...decoys, mapping: { a: { message: 1 } } } }]),
    );
    expect([found.kinds, textsOf(found)]).toEqual([["json"], [THREE[0]]]);
  });

  test("the outline of any start of a document is part of the whole one's", () =>
    fc.assert(
      fc.property(fc.json(), fc.nat(), (json, cut) => {
        const whole = outlineOf(json);
        expect([...outlineOf(json.slice(0, cut % (json.length + 1)))].filter((path) => !whole.has(path))).toEqual([]);
      }),
    ));
});

describe("the shapes of real exports", () => {
  const spoken = JSON.stringify(chatgpt([said("user", { content_type: "audio_transcription", text: THREE[0] })]));

  test("a spoken question", async () => expect(await texts(spoken)).toEqual([THREE[0]]));

  test("OpenAI's zip in a zip, beside one that cannot be read", async () => {
    const inner = { "conversations-000.json": spoken };
    const outer = {
      "User Online Activity/Conversations_a-chatgpt-0001.zip": zip(inner),
      "User Online Activity/Files.zip": zip({ "[Content_Types].xml": "<?xml" }),
      "report.html": "<html>",
    };
    expect(await texts(zip(outer))).toEqual([THREE[0]]);
    expect(await texts(zip({ "a.zip": zip(outer) }))).toEqual({ refused: "unknownZip" });
  });

  test.each([
    ["Spanish", gemini("Hiciste la petición qué es un cometa"), ["qué es un cometa"]],
    ["Spanish, with a colon", gemini("Hiciste la petición: qué es: un cometa", "Usaste Gemini"), ["qué es: un cometa"]],
    [
      "an unknown label of several words",
      gemini("Hai chiesto a Gemini come va", "Hai chiesto a Gemini dove sei"),
      ["come va", "dove sei"],
    ],
    ["two languages", gemini("Prompted \nwhy", "Prompted how", "Hiciste la petición cómo"), ["why", "how", "cómo"]],
    ["a label with no spaces", gemini("送信したメッセージ：彗星とは", "送信したメッセージ：海"), ["彗星とは", "海"]],
  ])("Gemini in %s", async (_, contents, questions) => expect(await texts(contents)).toEqual(questions));
});

describe("limits", () => {
  const spaces = " ".repeat(200_000);
  const cell = '<div class="header-cell">Search</div><div class="content-cell">';

  test.each([
    ["brackets in a small zip", () => zip({ "a.json": `[{"mapping":{"message":${"[".repeat(45e6)}` }), "deep"],
    ["brackets in a list", () => "[".repeat(1e7), "deep"],
    ["brackets in an export of ours", () => AN_EXPORT.replace("[", "[".repeat(1e7)), "deep"],
    ["brackets in one of JSON Lines", () => `{"q":"a"}\n{"q":${"[".repeat(1e7)}`, "deep"],
    ["one conversation of endless values", () => `[{"chat_messages":[${"0,".repeat(3e6)}0]}]`, "swollen"],
    ["nested tags", () => cell + "<div>".repeat(100_000), "deep"],
    ["tiny rows", () => "a,b\n".repeat(12e6), "many", "a.csv"],
    ["endless columns", () => "a,".repeat(1e7), "wide", "a.csv"],
  ])("%s are refused by name", async (_, make, why, name) =>
    expect(await read(make(), name)).toEqual({ refused: why }),
  );

  // With a pattern that backtracks, any of these takes minutes.
  test.each([
    [`«${spaces}x`],
    [`[${spaces}"x"${spaces}]`, "a.json"],
    [`{"q":"x"${spaces}}\n{"q":"y"}`],
    [`${"#\n".repeat(100_000)}x`],
    [`question,${"(".repeat(200_000)}\nx,y`, "a.csv"],
    [`question,id\n${'"a" b,1\n'.repeat(100_000)}`, "a.csv"],
  ])("awkward text %# is read", async (contents, name) =>
    expect((await texts(contents, name)).length).toBeGreaterThan(0),
  );
});

describe("every row is in one count", () => {
  const word = fc.constantFrom(
    "why",
    "prompt",
    "search",
    "a,",
    '"b"',
    '5"',
    "é東",
    "x;y",
    "date",
    "2026",
    "#1",
    "entries",
  );
  const question = fc.array(word, { maxLength: 5 }).map((words) => ["how do comets", ...words].join(" "));
  const entry = fc.record({ text: question, kind: fc.constantFrom("asked", "asked", "answer", "empty", "broken") });
  const entries = fc
    .tuple(question, fc.array(entry, { maxLength: 12 }))
    .map(([text, rest]) => [{ text, kind: "asked" }, ...rest]);

  const roleOf = ({ kind }) => (kind === "answer" ? "assistant" : "user");
  const textOf = ({ text, kind }) => (kind === "empty" ? "" : text);
  const each = (all, write) => all.map((one) => (one.kind === "broken" ? 7 : write(one)));
  const onlyAsked = (one) => (one.kind === "asked" ? one.text : "");
  const search = (one) =>
    `https://www.google.com/${one.kind === "asked" ? "search" : "url"}?q=${encodeURIComponent(one.text)}`;
  const csv = (delimiter) => (all) =>
    Papa.unparse([["role", "content"], ...all.map((one) => [roleOf(one), one.kind === "broken" ? "" : textOf(one)])], {
      delimiter,
    });

  /** How each format is written, its file's name, and how many rows it has beside the entries. */
  const FORMATS = {
    perplexity: [
      (all) => JSON.stringify({ conversations: [{ entries: each(all, (one) => ({ query: onlyAsked(one) })) }] }),
    ],
    chatgpt: [(all) => JSON.stringify(chatgpt([null, ...each(all, (one) => said(roleOf(one), textOf(one)))]))],
    claude: [
      (all) =>
        JSON.stringify([
          {
            chat_messages: each(all, (one) => ({
              sender: one.kind === "answer" ? "assistant" : "human",
              text: textOf(one),
            })),
          },
        ]),
    ],
    google: [
      (all) => JSON.stringify(each(all, (one) => ({ header: "Search", title: "", titleUrl: search(one), time: "" }))),
    ],
    "google as HTML": [
      (all) =>
        all
          .map(
            (one) =>
              `<div class="header-cell">Search</div><div class="content-cell"><a href="${search(one)}">x</a></div>`,
          )
          .join(""),
    ],
    ours: [
      (all) =>
        JSON.stringify({
          ...JSON.parse(AN_EXPORT),
          questions: all.map((one) => ({ text: one.text, askedAt: 1, score: one.kind === "asked" ? 1 : "?" })),
        }),
    ],
    json: [(all) => JSON.stringify(each(all, (one) => ({ role: roleOf(one), content: textOf(one) })))],
    "JSON Lines": [
      (all) =>
        lines(
          '{"q":""}',
          each(all, (one) => JSON.stringify({ role: roleOf(one), content: textOf(one) })),
        ),
      "a.jsonl",
      1,
    ],
    CSV: [csv(","), "a.csv", 1],
    "CSV with semicolons": [csv(";"), "a.csv", 1],
    TSV: [csv("\t"), "a.tsv", 1],
    "TSV with no quoting": [(all) => lines(all.map((one, id) => `${id}\t2026-03-01\t${onlyAsked(one)}`)), "a.tsv"],
    Markdown: [(all) => lines(all.map((one) => `${one.kind === "asked" ? "-" : "#"} ${one.text}`)), "a.md"],
  };

  test.each(Object.entries(FORMATS))("%s", (_, [write, name, extraRows = 0]) =>
    fc.assert(
      fc.asyncProperty(entries, fc.boolean(), async (all, isZipped) => {
        const found = await read(isZipped ? zip({ [name ?? "a"]: write(all) }) : write(all), name);
        expect(textsOf(found)).toEqual(all.map(onlyAsked).filter(Boolean));
        const passedOver = Object.values(found.passedOver).reduce((sum, count) => sum + count);
        expect(found.questions.length + passedOver).toBe(all.length + extraRows);
      }),
      { numRuns: 60 },
    ),
  );

  test("a page of Takeout that is cut short inside an entry is refused", async () => {
    const page = readFileSync("tests/fixtures/imports/google.html", "utf8");
    expect(await read(page.slice(0, page.indexOf("fish")))).toEqual({ refused: "damaged" });
  });
});

describe("a row is skipped or cut only where a format says so", () => {
  const [A, B, C] = THREE;
  test.each([
    [`Question,From\n${A},Perplexity\n${B},ChatGPT\n${C},Google`, "a.csv", THREE],
    [`Your question,Text\n${A},It is a long story.`, "a.csv", [A]],
    [`Search,Question\nPro,${A}\nQuick,${B}`, "a.csv", [A, B]],
    [`What I asked,Answer\n${A},It is a long story.`, "a.csv", [A]],
    [`Things that I wondered,Answer\n${A},It is a long story.`, "a.csv", [A]],
    [`date\tquestion\n2026-03-01\t${A}`, "a.txt", [A]],
    [JSON.stringify({ message: "success", results: [{ question: A }] }), "a.json", [A]],
    [JSON.stringify({ data: { items: [{ text: "x", query: A }] } }), "a.json", [A]],
    [
      JSON.stringify([
        { author: { role: "user" }, text: A },
        { author: { role: "assistant" }, text: "So." },
      ]),
      "a.json",
      [A],
    ],
    [`---\ntitle: Mine\ntags: [a]\n---\n- ${A}\n- ${B}`, "a.md", [A, B]],
    [`[ ] ${A}\n[x] ${B}`, "a.txt", [A, B]],
    [`<div> vs <span>\n${A}`, "a.txt", ["<div> vs <span>", A]],
    [`{"a":1} is it JSON\n${A}`, "a.txt", ['{"a":1} is it JSON', A]],
    [`Question: ${A}\n${B}\nAI: will it last\n${C}`, "a.txt", [`Question: ${A}`, B, "AI: will it last", C]],
    [
      "User: fix this\nfor x in y:\n  print(x)\nAssistant: Sure\nUser: thanks",
      "a.txt",
      ["fix this\nfor x in y:\n  print(x)", "thanks"],
    ],
    [
      `hotels in Paris, 12/05/2026\n${A}\nflights to Rome, 13/05/2026`,
      "a.txt",
      ["hotels in Paris, 12/05/2026", A, "flights to Rome, 13/05/2026"],
    ],
  ])("%j", async (contents, name, questions) => expect(await texts(contents, name)).toEqual(questions));

  test.each([
    [`Question,Prompt\n${A},${B}`, "a.csv", "1"],
    [JSON.stringify([{ question: A, prompt: B }]), "a.json", "prompt"],
  ])("of two names that are equally good, in %j, the user picks", async (contents, name, column) => {
    expect((await read(contents, name)).ambiguity.about).toBe("column");
    expect(await texts(contents, name, { column })).toEqual([B]);
  });

  const takeout = (time) =>
    `<div class="header-cell">Suche</div><div class="content-cell"><a href="https://www.google.com/search?q=a">a</a><br>${time}</div>`;
  test.each([
    [`Question,Date\n${A},3/25/2026 2:30 p.m.`, new Date(2026, 2, 25, 14, 30)],
    [`Date,Time,Question\n2026-03-25,14:30,${A}`, new Date(2026, 2, 25, 14, 30)],
    [`Question,Due date,Date asked\n${A},2026-09-09 10:00,2026-03-25 14:30`, new Date(2026, 2, 25, 14, 30)],
    [takeout("27.04.2026, 12:15:30 MESZ"), new Date("2026-04-27T10:15:30Z")],
    [takeout("27 avr. 2026, 12:15:30 UTC+2"), new Date("2026-04-27T10:15:30Z")],
  ])("the time in %j is read", async (contents, time) => {
    expect((await read(contents, "a.csv")).questions[0].askedAt).toBe(time.getTime());
  });

  test.each([
    [`Question,Date\n${A},2026-02-31`, "Date: 2026-02-31"],
    [takeout("27 kwi 2026, 12:15:30 CEST"), "27 kwi 2026, 12:15:30 CEST"],
    [
      JSON.stringify([{ chat_messages: [{ sender: "human", text: A, created_at: "2026-02-31T10:00:00Z" }] }]),
      "2026-02-31T10:00:00Z",
    ],
  ])("the time in %j is named", async (contents, unreadDate) => {
    expect(await read(contents, "a.csv")).toMatchObject({ unreadDate });
  });
});
