import { SIMULATED_KEY } from "../../playground/api/simulator";
import { expect, test } from "./app";

async function serverForm(app, address = `127.0.0.1:${app.playground.endpointPort}`) {
  await app.ready();
  const options = await app.open("options");
  await options.getByText("Change the model").click();
  await options.getByLabel("Provider").selectOption("Ollama");
  await options.getByLabel("Server address").fill(address);
  const click = (name) => options.getByRole("button", { name }).click();
  return { options, test: () => click("Test connection"), use: () => click("Use this model") };
}

test("a local server is tested, chosen and used, with its own key only", async ({ app }) => {
  const form = await serverForm(app);
  await form.options.getByLabel("Server key").fill("the-servers-own-key");
  await form.test();
  await expect(form.options.getByText(/first suggestion came after [\d.]+ s.*how do solar panels work/s)).toBeVisible();
  await form.use();
  await expect(form.options.getByText("the daily limit cannot be applied")).toBeVisible();
  const tab = await app.visit();
  await tab.type("why do cats");
  await expect(tab.rows.first()).toHaveText("why do cats purr when they are not happy");
  expect(new Set(app.api.seen.map(({ route, headers }) => `${route} ${headers.authorization}`))).toEqual(
    new Set(["chat Bearer the-servers-own-key", "models Bearer the-servers-own-key"]),
  );
});

test("an empty 403 names OLLAMA_ORIGINS, and a redirect is not followed", async ({ app }) => {
  const form = await serverForm(app);
  app.api.fail("chat", () => new Response(null, { status: 403 }));
  await form.test();
  await expect(form.options.locator(".said.bad")).toHaveText(/OLLAMA_ORIGINS/);
  await expect(form.options.locator(".said.bad")).not.toHaveText(/key/);
  app.api.fail(
    "chat",
    () => new Response(null, { status: 307, headers: { location: "https://api.perplexity.ai/v1/agent" } }),
  );
  await form.test();
  await expect(form.options.locator(".said.bad")).toHaveText(/redirect/);
  expect(app.api.seen.map(({ route }) => route).filter((route) => route !== "models")).toEqual(["chat", "chat"]);
  expect(JSON.stringify(app.api.seen)).not.toContain(SIMULATED_KEY);
});

test("plain http is refused for a public host, and needs a confirmation for a private one", async ({ app }) => {
  const form = await serverForm(app, "http://models.example/v1");
  await form.use();
  await expect(form.options.getByText("Plain http would expose")).toBeVisible();
  await form.options.getByLabel("Server address").fill("models.internal:11434");
  const warned = form.options.waitForEvent("dialog").then(async (dialog) => (await dialog.dismiss(), dialog.message()));
  await form.use();
  expect(await warned).toMatch(/models.internal:11434 uses plain http/);
  expect((await app.request("status")).settings.model.url).toBeNull();
});

test("another model on Perplexity's API is used, and a wrong name is named", async ({ app }) => {
  const form = await serverForm(app);
  await form.options.getByLabel("Provider").selectOption("Perplexity's API");
  await form.options.getByLabel("Model name").fill("openai/gpt-99");
  await form.test();
  await expect(form.options.getByText('model "openai/gpt-99" is not supported')).toBeVisible();
  await form.options.getByLabel("Model name").fill("openai/gpt-6-luna");
  await form.use();
  await expect(form.options.getByText("Suggestions now come from")).toBeVisible();
  const tab = await app.visit();
  await tab.type("why do cats");
  await expect(tab.from("model").first()).toBeVisible();
  expect(JSON.parse(app.api.on("agent").at(-1).body).model).toBe("openai/gpt-6-luna");
});

test("the server's models are offered, and one that cannot do the job is found out by the test", async ({ app }) => {
  const form = await serverForm(app);
  expect(app.api.seen, "nothing is asked while the address is typed").toEqual([]);
  const field = form.options.getByLabel("Model name");
  await field.click();
  await field.fill("my own");
  await expect
    .poll(() => field.evaluate(({ list }) => [...list.options].map(({ value }) => value)))
    .toEqual(app.api.chat.models);
  app.api.complete = () => ["pirates and swords"];
  await form.test();
  await expect(form.options.locator(".said.bad")).toHaveText(/would suggest nothing.*pirates and swords/);
});
