import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../../support/cli.ts";
import { designAt, replay } from "../../support/designs.ts";
import { data, needs } from "../../support/needs.ts";
import { underGhdl } from "../../support/simulators.ts";

const compared = async (path) => {
  const { netlist, sources } = await designAt(path, { init: "zero" });
  return replay(netlist, underGhdl(path, sources[0].text, netlist, scratch()(), 200));
};

test("every construct moves as under GHDL", async (context) => {
  needs(context, "ghdl");
  const { known, ...rest } = await compared(join(import.meta.dirname, "features.vhd"));
  expect(rest).toEqual({ cycles: 200, wrong: [], unknown: [] });
  expect(known).toBeGreaterThan(2000);
});

test.for(["b04", "b08"])("ITC-99's %s moves as under GHDL", async (name, context) => {
  needs(context, "ghdl", "data");
  const { known, ...rest } = await compared(data("itc99", `${name}.vhd`));
  expect(rest).toEqual({ cycles: 200, wrong: [], unknown: [] });
  expect(known).toBeGreaterThanOrEqual(200);
});
