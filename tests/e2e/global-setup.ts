import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { buildSite } from "../../playground/build";
import { instrumentBuilds } from "./instrumented/build";

/** Gives the browsers one family of fonts, from a package, in place of the machine's. That works wherever Fontconfig does. */
function pinFonts() {
  const families = Object.entries({
    sans: "Sans",
    "sans-serif": "Sans",
    "system-ui": "Sans",
    serif: "Serif",
    monospace: "Sans Mono",
  });
  const aliases = families.map(
    ([generic, name]) => `<alias><family>${generic}</family><prefer><family>DejaVu ${name}</family></prefer></alias>`,
  );
  const folders = `<dir>${resolve("node_modules/dejavu-fonts-ttf/ttf")}</dir><cachedir>${resolve(".cache/fonts")}</cachedir>`;
  process.env.FONTCONFIG_FILE = resolve(".cache/fonts.conf");
  writeFileSync(process.env.FONTCONFIG_FILE, `<fontconfig>${folders}${aliases.join("")}</fontconfig>`);
}

export default async function setUp() {
  await buildSite();
  instrumentBuilds();
  pinFonts();
}
