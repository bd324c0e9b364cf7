// @vitest-environment happy-dom
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { mountedMessages, turnOf } from "../../src/content/site/messages";
import { messageText } from "../../src/content/site/reader";

function read(html) {
  document.body.innerHTML = `<div class="prose">${html}</div>`;
  return messageText(document.querySelector(".prose"));
}

function readPage(html) {
  window.happyDOM.setURL("https://www.perplexity.ai/session/one");
  document.body.innerHTML = html;
  return mountedMessages().map(({ element, isQuestion }) => [isQuestion, messageText(element), turnOf(element)]);
}

const citation = (inside = "<span>online.example.ac</span><span>+2</span>") =>
  `<span class="citation-nbsp"></span><span class="citation inline" data-pplx-citation="">${inside}</span>`;

const formula = `<span class="katex"><span class="katex-mathml"><math><mi>mc</mi><annotation>mc^2</annotation></math></span>
  <span class="katex-html" aria-hidden="true"><span><span>mc</span><span></span><span>2</span></span></span></span>`;

test.each([
  ["a citation after the full stop", `<p>The lifecycle.${citation()}</p>`, "The lifecycle."],
  ["a citation between two sentences", `<p>One.${citation()}Two.${citation()} Three</p>`, "One. Two. Three"],
  ["a citation before the full stop", `<p>A word${citation()}.</p>`, "A word."],
  ["a citation that is a link", `<p>Cheap. ${citation('<a href="/x">shop</a>')}</p>`, "Cheap."],
  ["a formula", `<p>So${formula}is energy (${formula}).</p>`, "So mc 2 is energy (mc 2)."],
  [
    "a code block's label and button",
    '<pre><button>Copy</button><div data-testid="code-language-indicator">sh</div><code>ls\n<span>c</span><span>d</span></code></pre>',
    "ls\ncd",
  ],
  ["a code block's caption", "<pre><figure><figcaption>sh</figcaption><code>ls</code></figure></pre>", "ls"],
  ["cells", "<table><tr><th>One</th><th>Two</th></tr><tr><td>3</td><td>4</td></tr></table>", "One\nTwo\n3\n4"],
  ["text before and after a block", "one<h2>two</h2>three<hr>four<br>five", "one\ntwo\nthree\nfour\nfive"],
  ["lists", "<ul><li>one<ul><li>two</li></ul>three</li></ul><dl><dt>a</dt><dd>b</dd></dl>", "one\ntwo\nthree\na\nb"],
  [
    "boxes in a line",
    '<span style="display:inline-block">one</span><span style="display:inline-flex">two</span>',
    "one two",
  ],
  [
    "links side by side, and a footnote",
    '<a href="/a">one</a><a href="/b">two</a> three<sup>4</sup>',
    "one two three 4",
  ],
  ["a word that is partly bold", "<strong>un</strong>believable H<sub>2</sub>O", "unbelievable H2O"],
  [
    "what is hidden",
    'one<span style="display:none">x</span>two<div aria-hidden="true">x</div><i class="sr-only">x</i>',
    "one two",
  ],
  ["line breaks in the markup", "<p>one\n   two</p>", "one two"],
  ["line breaks that the page shows", '<p style="white-space:pre-line">one\ntwo</p>', "one\ntwo"],
])("reads %s as a person sees it", (_, html, text) => expect(read(html)).toBe(text));

test("a question is read without its time, and an answer without the steps before it and the questions after it", () => {
  expect(
    readPage(`
      <div data-workflow-final-text><div class="prose" data-renderer="lm"><p>Its question is unmounted.</p></div></div>
      <div data-workflow-entry="4"><div class="group/user-bubble"><span>8:02 PM</span>
        <div data-message-bubble="right"><div data-renderer="lm"><p>One</p><p>Two?</p></div></div>
      </div></div>
      <div data-workflow-final-text><button>Researched</button>
        <div class="prose" data-renderer="lm"><p>Yes.</p><div class="prose">Within.</div></div>
      </div>
      <label>A related question</label>`),
  ).toEqual([
    [false, "Its question is unmounted.", null],
    [true, "One\nTwo?", 4],
    [false, "Yes.\nWithin.", null],
  ]);
});

const saved = join(process.env.RECORDED_RESPONSES ?? "", "thread-2026-05.html");

describe.skipIf(!existsSync(saved))("a saved page of the site (skipped without RECORDED_RESPONSES)", () => {
  test("has one question and one answer, with each formula once and no code label", () => {
    const [[isQuestion, question], [, answer], ...more] = readPage(readFileSync(saved, "utf8"));
    expect([isQuestion, more]).toEqual([true, []]);
    expect(question).toMatch(/^Please write .* link to deadrat\.in\. 2\. .* Identity\.$/);
    expect(answer).toContain("e iπ + 1 = 0");
    expect(answer).toMatch(/: e, i, π, 1, and 0\.$/);
    expect(answer).toContain("there.\ndefmodule Hello do\ndef world do\n");
    expect(answer).toContain("Denmark\n~3,800\n37\n");
    expect(answer).not.toMatch(/elixir|\\pi|Prepared using/);
  });
});
