// Draws a terminal's screen, as `tmux capture-pane -e` prints it, in SVG. Lines and blocks are drawn as shapes, so
// they join whatever font the reader has.

const [CELL, LINE, MARGIN] = [8.4, 18, 14];
const [PAPER, INK] = ["#1b1d27", "#d5d9e6"];
const COLOURS = ["#1b1d27", "#f7768e", "#9ece6a", "#e0af68", "#7aa2f7", "#bb9af7", "#6fd0f0", INK];

const SWITCHES = {
  1: { bold: true },
  2: { dim: true },
  4: { underline: true },
  7: { inverse: true },
  22: { bold: false, dim: false },
  24: { underline: false },
  27: { inverse: false },
  39: { colour: undefined },
};

/** Paths from the middle of a cell, which is 2 wide and 2 high here. */
const STROKES = {
  "─": "M-1 0H1",
  "━": "M-1 0H1",
  "│": "M0 -1V1",
  "┃": "M0 -1V1",
  "╭": "M1 0Q0 0 0 .5V1",
  "╮": "M-1 0Q0 0 0 .5V1",
  "╰": "M1 0Q0 0 0 -.5V-1",
  "╯": "M-1 0Q0 0 0 -.5V-1",
};
const BLOCKS = "▁▂▃▄▅▆▇█";

const restyled = (style, code) => {
  if (code === 0) return {};
  return code >= 30 && code <= 37 ? { ...style, colour: COLOURS[code - 30] } : { ...style, ...SWITCHES[code] };
};

/** Words, and stretches of one repeated shape or of blanks, each with its place and style. */
function* runsOf(lines) {
  let style = {};
  for (const [y, line] of lines.entries()) {
    let x = 0;
    for (const [text, codes] of line.matchAll(/\p{Cc}\[([\d;]*)m|[!-~]+|(.)\2*/gu)) {
      if (codes !== undefined) style = codes.split(";").map(Number).reduce(restyled, style);
      else yield { text, x: (x += text.length) - text.length, y, ...style };
    }
  }
}

const round = (number) => Number(number.toFixed(2));

const strokeOf = ({ text, x, y }, colour) => {
  const [middle, centre] = [(x + text.length / 2) * CELL, (y + 0.5) * LINE];
  const [across, down] = [(n) => round(middle + (n * text.length * CELL) / 2), (n) => round(centre + (n * LINE) / 2)];
  const path = STROKES[text[0]].replaceAll(/([MQHV])([^MQHV]+)/g, (_, command, numbers) => {
    const scaled = numbers.split(" ").map((n, i) => (command === "V" || i % 2 === 1 ? down(n) : across(n)));
    return command + scaled.join(" ");
  });
  return `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${"━┃".includes(text[0]) ? 3 : 1}"/>`;
};

const shapesOf = (run) => {
  const { text, x, y, bold, dim, underline, inverse } = run;
  const colour = `${run.colour ?? INK}${dim ? "88" : ""}`;
  const [left, width] = [round(x * CELL), round(text.length * CELL)];
  const bar = (height) =>
    `<rect x="${left}" y="${round((y + 1) * LINE - height)}" width="${width}" height="${height}" fill="${colour}"/>`;
  if (BLOCKS.includes(text[0])) return bar((LINE * (BLOCKS.indexOf(text[0]) + 1)) / 8);
  if (text[0] in STROKES) return strokeOf(run, colour);
  const ground = inverse ? bar(LINE) : underline ? bar(1) : "";
  if (text[0] === " ") return ground;
  const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const look = `fill="${inverse ? PAPER : colour}"${bold ? ' font-weight="bold"' : ""}`;
  return `${ground}<text x="${left}" y="${y * LINE + 14}" textLength="${width}" ${look}>${escaped}</text>`;
};

/** Several screens of one width, one under the other. */
export const svgOf = (captures, columns) => {
  const width = round(columns * CELL + 2 * MARGIN);
  let bottom = -MARGIN;
  const screens = captures.map((capture) => {
    const lines = capture.replace(/\n$/, "").split("\n");
    const [top, height] = [bottom + MARGIN, lines.length * LINE + 2 * MARGIN];
    bottom = top + height;
    return [
      `<rect y="${top}" width="${width}" height="${height}" rx="8" fill="${PAPER}"/>`,
      `<g transform="translate(${MARGIN} ${top + MARGIN})">`,
      ...Array.from(runsOf(lines), shapesOf).filter(Boolean),
      "</g>",
    ];
  });
  const font = 'font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14"';
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${bottom}" width="${width}" ${font}>`,
    "<style>rect:not([rx]) { shape-rendering: crispEdges }</style>",
    ...screens.flat(),
    "</svg>\n",
  ].join("\n");
};
