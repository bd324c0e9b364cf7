// The charts in docs/performance.md, as SVG.
import { right, saved, type Tally } from "./ideal-typist";

export interface Point {
  design: string;
  firstTokenMs: number;
  wait: number;
  per100: number;
}

/** One guess at several thresholds, and at the one that it ships with. */
export interface Curve {
  name: string;
  points: Tally[];
  shipped: Tally;
}

interface Axis {
  ticks: number[];
  label: (tick: number) => string;
}

type Place = (across: number, up: number) => [x: number, y: number];

const [GREY, TEAL] = ["#7f8c8f", "#016a71"];

function chart(title: string, caption: string, across: Axis, up: Axis, draw: (place: Place) => string[]): string {
  const along = ({ ticks }: Axis, value: number): number =>
    (value - Math.min(...ticks)) / (Math.max(...ticks) - Math.min(...ticks));
  const x = (value: number): number => Math.round(70 + 480 * along(across, value));
  const y = (value: number): number => Math.round(270 - 230 * along(up, value));
  const grid = up.ticks.map(
    (tick) =>
      `<path d="M70 ${y(tick)}H550" stroke="#dfe1dc"/><text x="62" y="${y(tick) + 4}" text-anchor="end">${up.label(tick)}</text>`,
  );
  const labels = across.ticks.map(
    (tick) => `<text x="${x(tick)}" y="290" text-anchor="middle">${across.label(tick)}</text>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 600 325" width="600" font-family="sans-serif" font-size="13" fill="#0b2833">
<rect width="600" height="325" rx="8" fill="#fcfcf9"/>
<text x="20" y="22" font-weight="bold">${title}</text>
${[...grid, ...labels, ...draw((a, b) => [x(a), y(b)])].join("\n")}
<text x="310" y="313" text-anchor="middle">${caption}</text>
</svg>
`;
}

function dot([x, y]: [number, number], colour: string, name: string, raise = 0): string {
  return `<circle cx="${x}" cy="${y}" r="7" fill="${colour}"/><text x="${x + 12}" y="${y + 4 - raise}" font-weight="bold">${name}</text>`;
}

export function waitAndCostChart(points: readonly Point[]): string {
  const cost: Axis = { ticks: [0, 0.05, 0.1, 0.15, 0.2], label: (dollars) => `$${dollars.toFixed(2)}` };
  const wait: Axis = { ticks: [0, 500, 1000, 1500, 2000, 2500], label: (ms) => `${ms / 1000} s` };
  return chart("Median wait for a model row (simulated API)", "Cost per 100 questions", cost, wait, (place) =>
    points.map((point) =>
      dot(place(point.per100, point.wait), point.design === "baseline" ? GREY : TEAL, point.design),
    ),
  );
}

export function savedChart(curves: readonly Curve[]): string {
  const shares = (...ticks: number[]): Axis => ({ ticks, label: (share) => `${Math.round(100 * share)}%` });
  const [across, up] = [shares(0.2, 0.4, 0.6, 0.8, 1), shares(0, 0.1, 0.2, 0.3, 0.4, 0.5)];
  return chart(
    "Saved: keys that an ideal typist saves on follow-ups",
    "Right: ghosts taken, of those shown. A dot marks the threshold in use",
    across,
    up,
    (place) =>
      curves.map(({ name, points, shipped }, index) => {
        const [colour, at] = [index === 0 ? GREY : TEAL, (tally: Tally) => place(right(tally), saved(tally))];
        const line = `<polyline points="${points.map(at).join(" ")}" fill="none" stroke="${colour}" stroke-width="2"/>`;
        return line + dot(at(shipped), colour, name, 12);
      }),
  );
}
