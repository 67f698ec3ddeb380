// Words for reports.

/** A count with its noun: `1 latch`, `2 latches`. */
export const counted = (count: number | bigint, one: string, many = `${one}s`): string =>
  `${count.toLocaleString("en-US")} ${Number(count) === 1 ? one : many}`;
