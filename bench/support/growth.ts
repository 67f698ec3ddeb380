// How time grows with size.

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** The exponent k of the power law `seconds ~ size^k` that best fits some pairs of a size and a time. */
export const exponentOf = (points) => {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => Math.log(point[axis])));
  const [x, y] = [mean(xs), mean(ys)];
  return (mean(xs.map((each, i) => (each - x) * (ys[i] - y))) / mean(xs.map((each) => (each - x) ** 2))).toFixed(2);
};
