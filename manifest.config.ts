import { defineManifest } from "@crxjs/vite-plugin";
import project from "./package.json" with { type: "json" };
import { SITE_PATTERNS } from "./src/core/site.ts";

export const CONTENT_SCRIPT = "src/content/content.ts";
const WORKER = "src/worker/worker.ts";

const icons = Object.fromEntries([16, 24, 32, 48, 128].map((size) => [size, `icons/${size}.png`]));

const permissions = ["storage", "unlimitedStorage", "contextMenus", "scripting", "alarms"] as const;

const chromeOnly = {
  permissions: [...permissions, "offscreen" as const],
  minimum_chrome_version: "140",
  background: { service_worker: WORKER },
};

const firefoxOnly = {
  permissions: [...permissions],
  background: { scripts: [WORKER] },
  browser_specific_settings: {
    gecko: {
      id: "{6f0d3c52-8b1e-4a57-9c64-2e7a51d9b0f3}",
      strict_min_version: "153.0",
      data_collection_permissions: {
        required: ["searchTerms" as const, "websiteContent" as const, "authenticationInfo" as const],
      },
    },
  },
};

export default defineManifest(({ mode }) => ({
  manifest_version: 3,
  name: "__MSG_name__",
  description: "__MSG_description__",
  version: project.version,
  default_locale: "en",
  icons,
  action: { default_popup: "src/pages/popup/index.html", default_icon: icons },
  options_ui: { page: "src/pages/options/index.html", open_in_tab: true },
  content_scripts: [{ matches: SITE_PATTERNS, js: [CONTENT_SCRIPT], run_at: "document_start" }],
  omnibox: { keyword: "pplx" },
  commands: { pause: { description: "__MSG_pauseCommand__", suggested_key: { default: "Alt+Shift+K" } } },
  host_permissions: [...SITE_PATTERNS, "https://api.perplexity.ai/*", "https://suggest.perplexity.ai/*"],
  optional_permissions: ["history"],
  optional_host_permissions: ["https://*/*", "http://*/*"],
  // Firefox's default policy would upgrade a local model's http address to https.
  content_security_policy: { extension_pages: "script-src 'self' 'wasm-unsafe-eval'; object-src 'none'" },
  ...(mode === "firefox" ? firefoxOnly : chromeOnly),
}));
