/** @jsxImportSource react */
import type { ReactNode } from "react";
import { FAULTS } from "../api/faults";
import { option } from "./options";

function Choice(props: {
  name: string;
  values: string[];
  initial: string;
  onChange: (query: string) => void;
}): ReactNode {
  const { name, values, initial, onChange } = props;
  return (
    <label>
      {name}{" "}
      <select defaultValue={initial} onChange={({ target }) => onChange(`?${name}=${target.value}`)}>
        {values.map((value) => (
          <option key={value}>{value}</option>
        ))}
      </select>
    </label>
  );
}

export function Banner(): ReactNode {
  const reload = (query: string): void => location.assign(query);
  const adjust = (query: string): void => void fetch(`/simulator${query}`, { method: "POST" });
  return (
    <header>
      <strong>Playground: this page is a replica and the API is simulated. Neither is Perplexity.</strong>
      <details>
        <summary>Adjust</summary>
        <Choice
          name="layout"
          values={["site", "rich", "composer", "textarea", "unknown"]}
          initial={option("layout")}
          onChange={reload}
        />
        <Choice name="theme" values={["system", "light", "dark"]} initial={option("theme")} onChange={reload} />
        <Choice name="latency" values={["300", "900", "2000"]} initial="900" onChange={adjust} />
        <Choice name="rate" values={["1", "3", "8"]} initial="1" onChange={adjust} />
        <Choice name="fault" values={["none", ...Object.keys(FAULTS)]} initial="none" onChange={adjust} />
      </details>
    </header>
  );
}
