import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests/e2e",
  globalSetup: "./tests/e2e/global-setup.ts",
  fullyParallel: true,
  // Most tests spend much of their time waiting.
  workers: 3,
  // A real address bar waits for its list only so long, so those tests have the machine to themselves.
  projects: [
    { name: "pages", testIgnore: "window.spec.ts" },
    { name: "window", testMatch: "window.spec.ts" },
  ],
  forbidOnly: Boolean(process.env.CI),
  timeout: 60_000,
  expect: { timeout: 10_000 },
  reporter: "list",
});
