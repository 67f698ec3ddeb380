// Line charts with logarithmic axes, side by side, as SVG.

const [WIDTH, HEIGHT, LEFT, TOP, RIGHT, BOTTOM] = [380, 290, 56, 34, 16, 44];
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#555555"];

const text = (x, y, content, more = "") => `<text x="${x}" y="${y}" ${more}>${content}</text>`;

/** The whole powers of `base` that enclose some values, and a value's place between two coordinates. */
const axis = (values, base, from, to) => {
  const log = (value) => Math.log2(value) / Math.log2(base);
  const [low, high] = [Math.floor(log(Math.min(...values))), Math.ceil(log(Math.max(...values)))];
  const at = (value) => Math.round(from + ((to - from) * (log(value) - low)) / Math.max(high - low, 1));
  return { at, ticks: Array.from({ length: high - low + 1 }, (_, i) => base ** (low + i)) };
};

const chart = (title, series, index) => {
  const points = Object.values(series).flat();
  const [left, right] = [index * WIDTH + LEFT, (index + 1) * WIDTH - RIGHT];
  const x = axis(
    points.map(([n]) => n),
    2,
    left,
    right,
  );
  const y = axis(
    points.map(([, value]) => value),
    10,
    HEIGHT - BOTTOM,
    TOP,
  );
  return [
    text(left, TOP - 14, title, 'font-weight="bold"'),
    text((left + right) / 2, HEIGHT - 12, "N"),
    ...x.ticks.map((n) => text(x.at(n), HEIGHT - BOTTOM + 16, n, 'text-anchor="middle"')),
    ...y.ticks.flatMap((value) => [
      `<path d="M${left} ${y.at(value)}H${right}" stroke="#ddd"/>`,
      text(left - 6, y.at(value) + 4, value, 'text-anchor="end"'),
    ]),
    ...Object.values(series).map((line, i) => {
      const path = line.map(([n, value]) => `${x.at(n)},${y.at(value)}`).join(" ");
      return `<polyline points="${path}" fill="none" stroke="${COLOURS[i]}" stroke-width="2"/>`;
    }),
  ];
};

/** `charts` has, by title and then by the line's name, the points as pairs. All charts have the same lines. */
export const plot = (charts) => {
  const names = Object.keys(Object.values(charts)[0]);
  const size = `width="${WIDTH * Object.keys(charts).length}" height="${HEIGHT + 20}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12">`,
    `<rect ${size} fill="white"/>`,
    ...Object.entries(charts).flatMap(([title, series], i) => chart(title, series, i)),
    ...names.map((name, i) => text(LEFT + 110 * i, HEIGHT + 10, `━ ${name}`, `fill="${COLOURS[i]}"`)),
    "</svg>\n",
  ].join("\n");
};
