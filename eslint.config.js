import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import regexp from "eslint-plugin-regexp";
import typescript from "typescript-eslint";

const PLACES = ["content", "worker", "pages"];
const TOOLS = ["playground", "tests", "bench", "scripts", "words"];

/** The worker's folders. Each imports only from the lines under its own, so no source imports another. */
const WORKER = [
  ["clients"],
  ["suggest", "ghost"],
  ["query", "empty-reason"],
  ["terms"],
  ["history", "prompts", "remote-model", "public", "follow-ups"],
  ["calls", "local-model"],
  ["base"],
];

/** The forward passes in src/local-model/models. All else in that folder is plain data that describes a model. */
const FORWARD_PASSES = ["llama", "bert"];
const FORWARD_PASS = `(${FORWARD_PASSES.join("|")})(\\.ts)?$`;

/**
 * What runs a model, which is all of src/local-model but the descriptions. The worker has a folder of the same name.
 */
const MODEL_RUNTIME = {
  regex: `/local-model/((kernel|decoding|install|host)/|kernel$|load-kernel|models/${FORWARD_PASS})`,
  message: "Only the models' descriptions may be imported from src/local-model. See docs/language-model.md.",
};

/** Code in `files` may not import from the folders named in `others`, nor what the `patterns` match. */
function keptFrom(files, others, ...patterns) {
  const regex = `^(\\.\\./)+(${others.join("|")})(/|$)|^\\./(${others.join("|")})/`;
  const forbidden = [{ regex, message: "See docs/architecture.md, Layers." }, ...patterns];
  return { files, rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns: forbidden }] } };
}

/**
 * The same for a part of src/, which never imports from Node, from the tools, or from another place where code runs.
 */
function layer(path, others = [], ...patterns) {
  const places = PLACES.filter((place) => !path.startsWith(place));
  const files = [`src/${path}/**`, `src/${path}.ts`];
  return keptFrom(files, [...others, ...places, ...TOOLS], { group: ["node:*"] }, MODEL_RUNTIME, ...patterns);
}

const workerLayers = WORKER.flatMap((line, depth) => {
  const notUnder = ["worker", ...WORKER.slice(0, depth + 1).flat()];
  return line.map((name) =>
    layer(
      `worker/${name}`,
      notUnder.filter((other) => other !== name),
    ),
  );
});

export default defineConfig(
  globalIgnores(["dist", "dist-firefox", "release", ".cache", "test-results"]),
  js.configs.recommended,
  typescript.configs.strictTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "no-undef": "off",
      "@typescript-eslint/consistent-type-assertions": ["error", { assertionStyle: "never" }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      // `void chrome.runtime.lastError` is how Chrome is told that an error was expected.
      "@typescript-eslint/no-meaningless-void-operator": "off",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  { files: ["tests/**", "eslint.config.js"], extends: [typescript.configs.disableTypeChecked] },
  { files: ["tests/**", "**/*.js"], rules: { "@typescript-eslint/explicit-function-return-type": "off" } },
  keptFrom(["playground/**"], ["tests", "bench", "scripts"]),
  layer("core", ["protocol", "local-model"]),
  layer("protocol"),
  layer("pages"),
  layer("local-model"),
  layer("local-model/decoding", ["protocol", "models", "kernel", "load-kernel", "install", "host"]),
  {
    ...keptFrom(["src/local-model/models/**"], TOOLS, {
      regex: `^(?!\\./)|^\\./${FORWARD_PASS}`,
      message: "A description is plain data: it imports only from its own folder, and no forward pass.",
    }),
    ignores: FORWARD_PASSES.map((name) => `src/local-model/models/${name}.ts`),
  },
  layer("worker"),
  workerLayers,
  layer("content", ["local-model"], {
    group: ["zod/*", "**/protocol/*", "!**/protocol/strings"],
    allowTypeImports: true,
    message: "The content script stays small: it takes only types from the schemas.",
  }),
  {
    files: ["src/core/**", "src/local-model/decoding/**"],
    rules: {
      "no-restricted-globals": [
        "error",
        ..."chrome window document navigator location fetch Date performance setTimeout setInterval".split(" "),
      ],
      "no-restricted-properties": ["error", { object: "Math", property: "random" }],
    },
  },
  {
    files: ["src/**"],
    plugins: { regexp },
    rules: {
      // Any text may come from a file, a page or a model, so no pattern may take more than linear time on one.
      "regexp/no-super-linear-backtracking": ["error", { report: "potential" }],
      "regexp/no-super-linear-move": ["error", { report: "potential" }],
      "no-restricted-syntax": [
        "error",
        { selector: "Identifier[name=/^(innerHTML|insertAdjacentHTML)$/]", message: "Text stays text." },
        { selector: "JSXIdentifier[name='dangerouslySetInnerHTML']", message: "Text stays text." },
      ],
    },
  },
);
