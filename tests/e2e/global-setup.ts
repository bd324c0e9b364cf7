import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { buildSite } from "../../playground/build";
import { instrumentBuilds } from "./instrumented/build";

/** Gives the browsers one family of fonts, from a package, in place of the machine's. That works wherever Fontconfig does. */
function pinFonts() {
  const aliases = Object.entries({ serif: "Serif", monospace: "Sans Mono" }).map(
    ([generic, name]) => `<alias><family>${generic}</family><prefer><family>DejaVu ${name}</family></prefer></alias>`,
  );
  const otherwise = '<match><edit name="family" mode="append_last"><string>DejaVu Sans</string></edit></match>';
  const folders = `<dir>${resolve("node_modules/dejavu-fonts-ttf/ttf")}</dir><cachedir>${resolve(".cache/fonts")}</cachedir>`;
  process.env.FONTCONFIG_FILE = resolve(".cache/fonts.conf");
  writeFileSync(process.env.FONTCONFIG_FILE, `<fontconfig>${folders}${aliases.join("")}${otherwise}</fontconfig>`);
}

export default async function setUp() {
  await buildSite();
  instrumentBuilds();
  pinFonts();
}
