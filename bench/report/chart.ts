// A dot for each contestant's time over the sugar's, on a logarithmic axis, with a panel for each Node.
import type { Row } from "../loops/run.js";
import { WORKLOADS } from "../loops/workloads.js";
import { count, distinct, LABELS } from "./format.js";

/** Shapes differ as well as colours, which are those of Okabe and Ito. */
const MARKS: Record<string, [colour: string, shape: string]> = {
  hand: ["#222222", "M-1.5-7h3v14h-3z"],
  "built-in": ["#0072b2", "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0"],
  lodash: ["#d55e00", "M-4-4h8v8h-8z"],
  "es-toolkit": ["#009e73", "M0-6l6 10h-12z"],
  remeda: ["#cc79a7", "M0-6l6 6l-6 6l-6-6z"],
};

const [LEFT, TOP, PANEL, GAP, ROW] = [240, 96, 310, 36, 26];

/** Every workload has this size. */
const SIZE = 1000;

type Printable = number | string;

const text = (x: Printable, y: number, content: Printable, more = ""): string =>
  `<text x="${x}" y="${y}" ${more}>${content}</text>`;
const line = (x1: Printable, y1: number, x2: Printable, y2: number, colour: string): string =>
  `<path d="M${x1} ${y1}L${x2} ${y2}" stroke="${colour}"/>`;

function mark(name: string, x: number, y: number): string {
  const [colour, shape] = MARKS[name];
  return `<path transform="translate(${x.toFixed(1)} ${y})" d="${shape}" fill="${colour}" fill-opacity="0.85"/>`;
}

export function chart(allRows: Row[]): string {
  const rows = allRows.filter((row) => row.size === SIZE);
  const [nodes, workloads] = [distinct(rows, "node"), distinct(rows, "workload")];
  const dotsOf = ({ warm }: Row): { name: string; power: number }[] =>
    Object.keys(MARKS).flatMap((name) => (name in warm ? [{ name, power: Math.log2(warm[name] / warm.sugar) }] : []));
  const powers = rows.flatMap(dotsOf).map(({ power }) => power);
  const [low, high] = [Math.floor(Math.min(-1, ...powers)), Math.ceil(Math.max(1, ...powers))];
  const yOf = (workload: string): number => TOP + (workloads.indexOf(workload) + 0.5) * ROW;
  const bottom = TOP + workloads.length * ROW;

  const panels = nodes.flatMap((node, index) => {
    const left = LEFT + index * (PANEL + GAP);
    const xOf = (power: number): number => left + ((power - low) / (high - low)) * PANEL;
    const ticks = Array.from({ length: high - low + 1 }, (_, step) => low + step).flatMap((power) => {
      const x = xOf(power).toFixed(1);
      const label = power < 0 ? `1/${2 ** -power}` : 2 ** power;
      return [
        line(x, TOP, x, bottom, power === 0 ? "#777" : "#e4e4e4"),
        text(x, bottom + 16, label, 'text-anchor="middle"'),
      ];
    });
    return [
      text(left, TOP - 8, `Node ${node}`, 'font-weight="bold"'),
      ...workloads.map((workload) => line(left, yOf(workload), left + PANEL, yOf(workload), "#f0f0f0")),
      ...ticks,
      ...rows
        .filter((row) => row.node === node)
        .flatMap((row) => dotsOf(row).map(({ name, power }) => mark(name, xOf(power), yOf(row.workload)))),
    ];
  });

  const title = `Time over that of compiled sugar, warm, on ${count(SIZE)} items. To the right of 1, the sugar is faster.`;
  const [width, height] = [Math.max(760, LEFT + nodes.length * (PANEL + GAP)), bottom + 32];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" role="img" font-family="sans-serif" font-size="12" fill="#222">`,
    `<title>${title}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(16, 26, title, 'font-size="14"'),
    ...Object.keys(MARKS).flatMap((name, index) => [
      mark(name, 22 + index * 140, 50),
      text(34 + index * 140, 54, LABELS[name]),
    ]),
    ...workloads.map((name) =>
      text(LEFT - 14, yOf(name) + 4, WORKLOADS[name].title.replaceAll("`", ""), 'text-anchor="end"'),
    ),
    ...panels,
    "</svg>\n",
  ].join("\n");
}
