// slugs as the peer of the synthesis benchmarks. Its path is in $SLUGS.

import { data, measure, peer } from "./measure.ts";

export const family = (name) => data("gr1/families", `${name}.slugsin`);

/** slugs's verdict and time, or no verdict if it was stopped at the limit. */
export const slugs = (path, limit) => {
  const run = measure(peer("SLUGS"), [path], limit);
  return { ...run, verdict: /Specification is (\w+)/.exec(run.stdout + run.stderr)?.[1] };
};
