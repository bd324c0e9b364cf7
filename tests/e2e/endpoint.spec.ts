import { FAULTS } from "../../playground/api/faults";
import { SIMULATED_KEY } from "../../playground/api/simulator";
import { expect, test } from "./app";

async function serverForm(app, address = `127.0.0.1:${app.playground.endpointPort}`) {
  await app.ready();
  const options = await app.open("options");
  await options.getByText("Change the model").click();
  await options.getByLabel("Provider").selectOption("Ollama");
  await options.getByLabel("Server address").fill(address);
  if (address.startsWith("127.")) await options.getByLabel("Model name").click();
  await options.getByLabel("Model name").fill(app.api.chat.models[0]);
  const click = (name) => options.getByRole("button", { name }).click();
  return { options, test: () => click("Test connection"), use: () => click("Use this model") };
}

test("a local server is tested, chosen and used, with its own key only", async ({ app }) => {
  const form = await serverForm(app);
  await form.options.getByLabel("Server key").fill("the-servers-own-key");
  await form.test();
  await expect(form.options.getByText(/first suggestion came after [\d.]+ s.*how do solar panels work/s)).toBeVisible();
  await form.use();
  await expect(form.options.getByText("free until it reports a cost")).toBeVisible();
  const tab = await app.visit();
  await tab.type("why do cats");
  await expect(tab.rows.first()).toHaveText("why do cats purr when they are not happy");
  const keyed = app.api.seen.filter(({ route, headers }) => route === "chat" || headers.authorization);
  expect(new Set(keyed.map(({ route, headers }) => `${route} ${headers.authorization}`))).toEqual(
    new Set(["chat Bearer the-servers-own-key", "models Bearer the-servers-own-key"]),
  );
});

test("the result of a test does not show once the form has been edited during it", async ({ app }) => {
  const form = await serverForm(app);
  const release = app.api.hold();
  await form.test();
  await expect.poll(() => app.api.on("chat").length).toBe(1);
  await form.options.getByLabel("Model name").fill("another");
  release();
  // `settled` asks the site's tabs, so there must be one.
  await app.visit();
  await app.settled();
  await expect(form.options.getByText("first suggestion came after")).toHaveCount(0);
});

test("a second press during a test makes no second call, and the result goes when the form changes", async ({
  app,
}) => {
  const form = await serverForm(app);
  const release = app.api.hold();
  await form.test();
  await expect.poll(() => app.api.on("chat").length).toBe(1);
  await form.options.getByRole("button", { name: "Test connection" }).press("Enter");
  release();
  await expect(form.options.locator(".said.good")).toBeVisible();
  expect(app.api.on("chat")).toHaveLength(1);
  await form.options.getByLabel("Model name").fill("another");
  await expect(form.options.locator(".said.good")).toHaveCount(0);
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
  await expect(form.options.getByLabel("The server's models")).toBeVisible();
  app.api.seen.length = 0;
  const address = form.options.getByLabel("Server address");
  await address.press("End");
  await address.pressSequentially("/v1");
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

const modelInUse = async (app) => (await app.request("status")).settings.model;

test("all of a server's models show, whatever name the field holds, and a click chooses one", async ({ app }) => {
  app.api.chat.models = ["gemma3", "mistral", "phi4", "qwen3", "smollm2", "tinyllama"];
  const { options } = await serverForm(app);
  await options.getByLabel("Model name").fill("llama3.2");
  const offered = options.getByLabel("The server's models").getByRole("option");
  await expect(offered).toHaveText(app.api.chat.models);
  await offered.last().click();
  await expect(options.getByLabel("Model name")).toHaveValue("tinyllama");
});

for (const [how, reply, words] of [
  ["is down", FAULTS.network, /could not be reached/],
  ["wants a key", FAULTS.refused, /127.0.0.1:\d+, refused its key/],
  ["turns extensions away", () => new Response(null, { status: 403 }), /OLLAMA_ORIGINS/],
]) {
  test(`a server that ${how} is said to, with a name or without, and is not switched to`, async ({ app }) => {
    for (const route of ["models", "chat"]) app.api.fail(route, reply);
    const form = await serverForm(app);
    const said = form.options.locator(".said.bad");
    await form.use();
    await expect(said).toHaveText(words);
    await expect(said).toContainText("not changed");
    await form.options.getByLabel("Model name").fill("");
    await form.test();
    await expect(said).not.toContainText("not changed");
    await expect(said).toHaveText(words);
    expect((await modelInUse(app)).url).toBeNull();
  });
}

test("“Use this model” names an unknown model, or a missing key, and changes nothing", async ({ app }) => {
  const form = await serverForm(app);
  const said = form.options.locator(".said.bad");
  await form.options.getByLabel("Provider").selectOption("Perplexity's API");
  await form.options.getByLabel("Model name").fill("openai/gpt-99");
  await form.use();
  await expect(said).toContainText("is not supported");
  await app.request("removeKey", "https://api.perplexity.ai");
  await form.options.getByLabel("Model name").fill("openai/gpt-6-luna");
  await form.use();
  await expect(said).toContainText("needs a Perplexity API key");
  expect((await modelInUse(app)).name).toBe("perplexity/sonar");
});

test("the popup names the server that refused its key and leads to that field, and a test that passes ends it", async ({
  app,
}) => {
  const form = await serverForm(app);
  await form.use();
  await expect(form.options.getByText("Suggestions now come from")).toBeVisible();
  app.api.fail("chat", FAULTS.refused);
  const tab = await app.visit();
  await tab.type("why do cats");
  await expect(tab.notice).toContainText(`127.0.0.1:${app.playground.endpointPort}, refused its key`);
  const popup = await app.open("popup");
  const [opened] = await Promise.all([
    app.context.waitForEvent("page"),
    popup.getByText("Change the server's key").click(),
  ]);
  await expect(opened.getByLabel("Server key")).toBeFocused();

  app.api.heal();
  app.api.seen.length = 0;
  await opened.getByRole("button", { name: "Test connection" }).dblclick();
  await expect(opened.getByText("It works.")).toBeVisible();
  await expect(opened.getByRole("alert")).toHaveCount(0);
  await expect.poll(app.badge).toBe("");
  expect(app.api.on("chat"), "a double click asks once").toHaveLength(1);
});

test("a key that cannot be checked replaces the stored one only if the user insists", async ({ app }) => {
  await app.ready();
  app.api.fail("agent", FAULTS.network);
  const popup = await app.open("popup");
  await popup.getByLabel("API key").fill(`pplx-${"x".repeat(48)}`);
  await popup.getByRole("button", { name: "Save" }).click();
  await expect(popup.getByText("so the old one stays")).toBeVisible();
  await expect(popup.getByText(`Key …${SIMULATED_KEY.slice(-4)} is stored`)).toBeVisible();
  await popup.getByRole("button", { name: "Replace it anyway" }).click();
  await expect(popup.getByText("Key …xxxx is stored")).toBeVisible();
});

test("a server on the internet is set up with its price and without the thread, and one from before is asked about once", async ({
  app,
}) => {
  await app.set({ agreed: true, model: { name: "m", url: "https://models.example/v1/chat/completions" } });
  const options = await app.open("options");
  await expect(options.getByText("counts at an assumed price: $10.00")).toBeVisible();
  await expect(options.getByLabel("Thread context")).toHaveValue("none");
  await options.getByRole("button", { name: "Send them", exact: true }).click();
  await expect(options.getByLabel("What this server gets")).toHaveValue("questions");
  await expect((await app.open("popup")).getByText("May models.example get")).toHaveCount(0);

  await options.bringToFront();
  await options.getByLabel("Input price").fill("0.15");
  await options.getByLabel("Output price").fill("60c");
  await options.keyboard.press("Enter");
  await expect(options.getByText("the price that you entered: 15¢ per million input tokens, and 60¢")).toBeVisible();
  await options.reload();
  await options.getByLabel("Model name").fill("mx");
  await expect(options.getByLabel("Output price")).toHaveValue("");
  await options.getByLabel("Model name").fill("m");
  await expect(options.getByLabel("Output price")).toHaveValue("0.6");

  await options.getByLabel("Server address").fill("https://other.example");
  await expect(options.getByLabel("What this server gets")).toHaveValue("none");
  await options.getByLabel("Input price").fill("0,40");
  await options.getByRole("button", { name: "Use this model" }).click();
  await expect(options.locator(".said.bad")).toContainText("Enter both prices");
});

async function withServerInUse(app) {
  const form = await serverForm(app);
  await form.use();
  await expect(form.options.getByText("Suggestions now come from")).toBeVisible();
  return form;
}

test("a slow model that answers after a quick one was chosen does not take over", async ({ app }) => {
  const form = await serverForm(app);
  const release = app.api.hold();
  await form.use();
  await expect.poll(() => app.api.on("chat").length).toBe(1);
  app.api.hold()();
  await form.options.getByLabel("Model name").fill("quick");
  await form.use();
  await expect(form.options.getByText("Suggestions now come from quick")).toBeVisible();
  release();
  await app.visit();
  await app.settled();
  expect((await modelInUse(app)).name).toBe("quick");
  await expect(form.options.locator(".said:not(:empty)")).toHaveText(["Suggestions now come from quick."]);
});

for (const [what, change] of [
  ["the form is edited", (form) => form.options.getByLabel("Provider").selectOption("Perplexity's API")],
  [
    "the model's setting changes",
    (_, app) => app.request("changeSettings", { model: { name: "perplexity/sonar", url: null } }),
  ],
]) {
  test(`a slow model does not take over once ${what}`, async ({ app }) => {
    const form = await serverForm(app);
    const release = app.api.hold();
    await form.use();
    await expect.poll(() => app.api.on("chat").length).toBe(1);
    await change(form, app);
    await app.visit();
    release();
    await app.settled();
    expect((await modelInUse(app)).url).toBe(null);
  });
}

test("a form that was not edited follows the model that another tab chooses", async ({ app }) => {
  const form = await serverForm(app);
  const other = await app.open("options");
  await form.use();
  await other.bringToFront();
  await expect(other.getByLabel("Model name")).toHaveValue(app.api.chat.models[0]);
});

test("a key whose check ends after it was removed is not stored", async ({ app }) => {
  await app.ready();
  const release = app.api.hold();
  const saving = app.request("saveKey", SIMULATED_KEY);
  await expect.poll(() => app.api.on("agent").length).toBe(1);
  await app.request("removeKey", "https://api.perplexity.ai");
  release();
  expect(await saving).toMatchObject({ kind: "superseded" });
  expect((await app.request("status")).keyEndings).toEqual({});
});

test("a server on this computer that is down is named at once, and later with its time and a real try", async ({
  app,
}) => {
  const form = await withServerInUse(app);
  app.api.fail("chat", FAULTS.network);
  const tab = await app.visit();
  await tab.type("why do cats");
  await expect(tab.notice).toContainText("not running");
  await expect(form.options.getByText("Suggestions now come from")).toHaveCount(0);
  await tab.page.close();

  const popup = await app.open("popup");
  const told = popup.getByText(/The last call to the model failed \(.*\d:\d\d.*\)/);
  const tryAgain = popup.getByRole("button", { name: "Try again" });
  app.api.seen.length = 0;
  await tryAgain.click();
  await expect.poll(() => app.api.on("chat").length).toBeGreaterThan(0);
  await expect(tryAgain).toBeEnabled();
  await expect(told).toBeVisible();
  app.api.heal();
  await tryAgain.click();
  await expect(told).toHaveCount(0);
});

test("a request to wait an hour is named at once, with its end", async ({ app }) => {
  await withServerInUse(app);
  app.api.fail("chat", () => new Response(null, { status: 429, headers: { "retry-after": "3600" } }));
  const tab = await app.visit();
  await tab.type("why do cats");
  await expect(tab.notice).toContainText(/limiting requests. It is not asked again before .*\d:\d\d/);
});

test("one model's hour of waiting neither keeps another from being chosen, nor comes from a test of another", async ({
  app,
}) => {
  const form = await withServerInUse(app);
  const busy = () => new Response(null, { status: 429, headers: { "retry-after": "3600" } });
  const { url, name } = await modelInUse(app);
  const testOf = (model) => app.request("testModel", { model: { url, name: model }, key: null });
  app.api.fail("chat", busy, 1);
  expect(await testOf("another")).toMatchObject({ problem: { kind: "busy" } });
  expect((await app.request("status")).problem).toBe(null);
  app.api.fail("chat", busy, 1);
  await testOf(name);
  expect((await app.request("status")).problem).toMatchObject({ kind: "busy" });
  await form.options.getByLabel("Model name").fill("another");
  await form.use();
  await expect(form.options.getByText("Suggestions now come from another")).toBeVisible();
  expect((await app.request("status")).problem).toBe(null);
});

test("a test with a new key says that the key is not stored yet", async ({ app }) => {
  const form = await withServerInUse(app);
  await form.test();
  await expect(form.options.locator(".said.good")).toHaveText(/^It works(?![^]*only a test)/);
  await form.options.getByLabel("Server key").fill("the-right-key-at-last");
  await form.test();
  await expect(form.options.locator(".said.good")).toContainText("Click “Use this model” to keep");
});

test("going back to Perplexity's API leaves the form open, with its message and its focus", async ({ app }) => {
  const form = await withServerInUse(app);
  await form.options.reload();
  await form.options.getByLabel("Provider").selectOption("Perplexity's API");
  await form.use();
  await expect(form.options.getByText("Suggestions now come from perplexity/sonar")).toBeVisible();
  await expect(form.options.getByRole("button", { name: "Use this model" })).toBeFocused();
});

test("a list of models that loads ends the message of its failure, and a 404 doubts the address", async ({ app }) => {
  app.api.fail("models", () => new Response("not found", { status: 404 }));
  const { options, test: testIt } = await serverForm(app);
  await expect(options.getByText("Check the address")).toBeVisible();
  app.api.fail("models", FAULTS.network);
  await options.getByLabel("Model name").fill("");
  await testIt();
  await expect(options.locator(".said.bad")).toContainText("could not be reached");
  app.api.heal();
  await options.getByLabel("Model name").click();
  await expect(options.getByLabel("The server's models")).toBeVisible();
  await expect(options.locator(".said.bad")).toHaveCount(0);
});
