import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readQuestions } from "../../playground/questions";
import { credentialIn, judge, RULES } from "../../src/core/guard/guard";
import { afterChange, afterUndo, isPasted, NO_TEXT } from "../../src/core/guard/provenance";
import { normalised, CREDENTIALS } from "../../src/core/guard/rule";
import { EXAMPLES } from "./guard-examples";

const verdict = (text, origin, more) => judge(text, { allowed: true, private: false, origin, ...more });
const asked = (text) => verdict(text, "finished");
const typing = (text) => verdict(text, "typing");
/** The longest start of `text` that would be sent at some key. */
const sent = (text) =>
  Array.from(text, (_, at) => text.slice(0, at + 1)).findLast((draft) => typing(draft) === "go") ?? "";

test("every rule has examples, and all examples have a rule", () =>
  expect(Object.keys(EXAMPLES).sort()).toEqual(RULES.map(({ name }) => name).sort()));

describe.each(RULES)("$name", ({ name, kind, pattern, isSecret = () => true }) => {
  const { catches = [], passes = [] } = EXAMPLES[name] ?? {};
  test("has a text to catch and a text to let pass", () => {
    expect(catches).not.toHaveLength(0);
    expect(passes).not.toHaveLength(0);
  });
  test.each(catches)("catches %j", (text) => {
    const values = [...normalised(text).matchAll(pattern())].map(({ groups }) => groups.value);
    expect(values.some(isSecret)).toBe(true);
    // A link with a password in it is withheld as a link, and left out of the history for its password.
    const named = name === "A login in a link" ? expect.stringMatching(/email|url/) : kind;
    expect([asked(text), typing(`${text} and more`)]).toEqual([named, named]);
    expect(credentialIn(text)).toBe(CREDENTIALS.includes(kind) ? kind : null);
    expect(typing(text)).not.toBe("go");
  });
  test.each(passes)("lets %j pass", (text) => expect([asked(text), typing(`${text} now `)]).toEqual(["go", "go"]));
});

describe("waiting for a word that may become a secret", () => {
  test.each([
    ["password is H", "password is hidden "],
    ["install react@", "install react@19 "],
    ["rtx 3060 3070 3", "rtx 3060 3070 3080 or"],
    ["buy sk-", "buy sk-ii "],
    ["is https:", "is https: "],
    ["factor 429496729", "factor 4294967297 "],
    ["model A1B2C3D4", "model A1B2C3D4 "],
  ])("%j waits, and %j goes", (start, finished) => expect([typing(start), typing(finished)]).toEqual(["wait", "go"]));

  test.each([
    "my password is not accepted",
    "prime factors of 600851475143",
    "cars for 3000-4000",
    "CVE-2024-3094",
    "how do I reset my password",
    "who wrote the secret garden",
    "key differences",
    ...readQuestions(),
  ])("%j goes before its last word is finished", (text) => expect(typing(text)).toBe("go"));

  test("a space does not finish a card that is typed in groups", () => {
    expect(["4111 1111 1111 1111", "4111111111111111", "3782-822463-10005"].map(sent)).toEqual([
      "4111 1111 ",
      "41111111",
      "3782-8224",
    ]);
  });

  test("a secret on an earlier line holds the whole draft back", () =>
    expect(typing("password:\nplumorchard\nand a plain last line")).toBe("password"));
});

test("no labelled secret has more than 3 characters sent, at any key or by asking", () => {
  const lead = fc.constantFrom("", "my ", "why does login fail with ", "export DB_", "wifi-", "first line\n");
  const label = fc.constantFrom(
    ..."password,PASSWORD,Password,passwd,pwd,passphrase,passcode,api key,API_KEY,apiKey,client_secret,access token".split(
      ",",
    ),
    ..."Passwort,Kennwort,mot de passe,contraseña,senha,wachtwoord,hasło,şifre,kata sandi,mật khẩu,пароль".split(","),
    ..."كلمة المرور,पासवर्ड,密码,パスワード,비밀번호,ｐａｓｓｗｏｒｄ".split(","),
  );
  const binding = fc.constantFrom(
    ...["=", " = ", ":", ": ", " : ", "：", ":\n", '": "', "='", " '", ' "', " “", " => ", " := ", " - ", " -> "],
    ...[
      " is ",
      " is: ",
      " is now ",
      " was ",
      " ist ",
      " est ",
      " es ",
      " for the router is ",
      "  is  ",
      "\u00a0is\u00a0",
    ],
  );
  const word = fc.constantFrom("plumorchard", "sunshine", "Hazelgrove", "CEDAR", "берёза", "iloveyou");
  const strong = fc.oneof(
    fc.tuple(word, fc.stringMatching(/^[#$%&*!]?\d{1,4}[a-z]{0,2}!?$/)).map((parts) => parts.join("")),
    fc.stringMatching(/^[3-9]\d{3,9}$/),
    fc.stringMatching(/^[A-Za-z]{2}[\d#$%&*@][!-~]{4,20}[a-z]$/),
  );
  // With nothing but a space or "to" after the label, only its shape tells a password from "password manager".
  const secret = fc.oneof(
    fc.tuple(binding, fc.oneof(word, strong)),
    fc.tuple(fc.constantFrom(" ", " to ", ", "), strong),
  );
  const property = fc.property(lead, label, secret, fc.constantFrom("", " and why", "?", "\nthanks"), (...parts) => {
    const [before, name, [separator, value], after] = parts;
    const start = before + name + separator;
    expect(sent(start + value + after).length).toBeLessThanOrEqual(start.length + 3);
    expect(asked(start + value + after)).not.toBe("go");
  });
  fc.assert(property, { numRuns: 2000 });
});

test("no key with a known prefix has any of its secret part sent", () => {
  const prefix = fc.constantFrom("ghp_", "sk-", "sk-proj-", "pplx-", "hf_", "AIza", "xoxb-", "glpat-", "eyJ");
  const property = fc.property(prefix, fc.stringMatching(/^[A-Za-z0-9]{20,48}$/), (start, rest) => {
    expect(sent(`is ${start}${rest} valid`).length).toBeLessThan(`is ${start}`.length);
  });
  fc.assert(property);
});

test("consent, privacy and pastes come before the text, and a selection may hold links but not keys", () => {
  expect([
    verdict("a", "typing", { allowed: false }),
    verdict("a", "confirmed", { private: true }),
    verdict("a", "pasted"),
  ]).toEqual(["not-allowed", "private", "paste"]);
  const [links, card] = ["jo@example.com https://example.com", "4111 1111 1111 1111"];
  expect([verdict(links, "selection"), verdict(card, "selection"), verdict(card, "confirmed")]).toEqual([
    "go",
    "card",
    "go",
  ]);
});

describe("text that the user did not type", () => {
  const long = Array.from({ length: 30 }, (_, index) => `word${index}`).join(" ");
  const type = (state, text) => Array.from(text).reduce((now, key) => afterChange(now, now.text + key, 1), state);
  const put = (state, text) => afterChange(state, text, 0);

  test("counts from 101 characters, however they came and wherever they are", () => {
    const twice = put(type(put(NO_TEXT, long.slice(0, 60)), " and "), `${long.slice(0, 60)} and ${long.slice(-60)}`);
    const inside = put(type(NO_TEXT, "ab"), `a${long}b`);
    const states = [put(NO_TEXT, long.slice(0, 100)), put(NO_TEXT, long.slice(0, 101)), twice, inside];
    expect(states.map(isPasted)).toEqual([false, true, true, true]);
  });

  test("the same words, typed after it was deleted, are the user's", () =>
    expect(isPasted(type(put(put(NO_TEXT, long), ""), long))).toBe(false));

  test("a key does not vouch for what the site adds along with it", () =>
    expect(isPasted(afterChange(NO_TEXT, `${long}x`, 1))).toBe(true));

  test("undo brings back a paste as a paste, and typing as typing, after a held Backspace too", () => {
    const undone = (state) => {
      let erased = state;
      while (erased.text) erased = put(erased, erased.text.slice(0, -1));
      return isPasted(afterUndo(erased, long));
    };
    expect([undone(put(NO_TEXT, long)), undone(type(NO_TEXT, long))]).toEqual([true, false]);
  });

  test("whatever the edits, pasted letters are never taken for typed ones", () => {
    const edit = fc.record({ from: fc.nat(), removes: fc.nat(60), adds: fc.nat(70), pastes: fc.boolean() });
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 15 }), (edits) => {
        let state = NO_TEXT;
        for (const { from, removes, adds, pastes } of edits) {
          const [{ text }, at] = [state, from % (state.text.length + 1)];
          const next = text.slice(0, at) + (pastes ? "P" : "k").repeat(adds) + text.slice(at + removes);
          state = afterChange(state, next, pastes ? 0 : adds);
          expect(isPasted(state)).toBe(next.replaceAll("k", "").length > 100);
        }
      }),
    );
  });
});
