import { meetsTarget, type Ratio } from "./summary.ts";

const figure = (value: number) => value.toFixed(value < 0.1 ? 3 : value < 10 ? 2 : 1);

export function markdownTable(ratios: readonly Ratio[]): string {
  const rows = ratios.map((ratio) => {
    const { mean, worst } = ratio.target;
    const target = [mean && `mean ≤ ${mean}`, worst && `worst ≤ ${worst}`].filter(Boolean).join(", ");
    const verdict = target && `${target}: ${meetsTarget(ratio) ? "met" : "**missed**"}`;
    const worstCell = ratio.worst - ratio.mean < 1e-9 ? "" : `${figure(ratio.worst)} (${ratio.worstQuery})`;
    return `| ${ratio.label} | ${figure(ratio.mean)} | ${worstCell} | ${verdict} |`;
  });
  return ["| Ratio | Geometric mean | Worst | Target |", "|---|--:|---|---|", ...rows].join("\n");
}

const [LABEL_WIDTH, PER_DECADE, ROW_HEIGHT, LEAST] = [290, 140, 24, 0.01];

/** Bars on a logarithmic scale from 1, each with a tick at its target. */
export function chart(ratios: readonly Ratio[]): string {
  const shown = ratios.filter(({ target }) => target.mean !== undefined);
  const x = (value: number) =>
    Math.round(LABEL_WIDTH + PER_DECADE * Math.log10(Math.max(value, LEAST) / LEAST));
  const [width, height] = [x(10) + 30, (shown.length + 3) * ROW_HEIGHT];
  const grid = [0.01, 0.1, 1, 10].map(
    (value) =>
      `<path d="M${x(value)} ${ROW_HEIGHT * 1.5}V${height - ROW_HEIGHT}" stroke="${value === 1 ? "#444" : "#ddd"}"/>` +
      `<text x="${x(value)}" y="${height - 8}" text-anchor="middle">${value}</text>`,
  );
  const bars = shown.map((ratio, index) => {
    const [y, end, one] = [(index + 1.75) * ROW_HEIGHT, x(ratio.mean), x(1)];
    return (
      `<text x="${LABEL_WIDTH - 12}" y="${y + 12}" text-anchor="end">${ratio.label}</text>` +
      `<rect x="${Math.min(end, one)}" y="${y}" width="${Math.max(Math.abs(end - one), 1)}" height="16" fill="${meetsTarget(ratio) ? "#4c8fc0" : "#e08a3c"}"/>` +
      `<path d="M${x(ratio.target.mean ?? 1)} ${y - 2}v20" stroke="#000" stroke-width="2"/>`
    );
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="sans-serif" font-size="12">`,
    "<title>Time as a ratio to a peer</title>",
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `<text x="12" y="20">Time as a ratio to a peer: further left is faster. A tick marks the target, and orange a missed one.</text>`,
    ...grid,
    ...bars,
    "</svg>\n",
  ].join("\n");
}
