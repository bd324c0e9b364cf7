import { buildSite } from "../../playground/build";
import { instrumentBuilds } from "./instrumented/build";

export default async function setUp() {
  await buildSite();
  instrumentBuilds();
}
