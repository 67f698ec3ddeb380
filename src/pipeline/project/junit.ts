// The results of a run as JUnit XML, which CI services show as a list of tests.

import { render } from "../../model/errors.ts";
import { entryOf, type JobState } from "./board.ts";
import type { Status } from "./result.ts";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML cannot hold most control characters at all, not even as entities. */
const escaped = (text: string): string =>
  text.replaceAll(/[&<>"]/g, (sign) => ENTITIES[sign]).replaceAll(/(?![\t\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");

const element = (tag: string, attributes: Readonly<Record<string, string | number>>, contents: string): string => {
  const list = Object.entries(attributes).map(([name, value]) => ` ${name}="${escaped(`${value}`)}"`);
  return `<${tag}${list.join("")}>${contents}</${tag}>`;
};

/** A job without an answer is an error rather than a skip, so that it cannot pass unseen. */
const TAGS: Readonly<Record<Status, string | undefined>> = {
  passed: undefined,
  failed: "failure",
  unknown: "error",
  error: "error",
  pending: "error",
};

const logOf = ({ result }: JobState): string =>
  [
    ...(result?.steps ?? []).flatMap(({ command, verdict, summary, details }) => [
      `${command}: ${verdict}${summary && `: ${summary}`}`,
      ...details.map((line) => `  ${line}`),
    ]),
    ...(result?.warnings ?? []).map((warning) => render(warning, "warning")),
    ...(result?.error ? [render(result.error, "error")] : []),
  ].join("\n");

const testCase = (suite: string, state: JobState): string => {
  const { name, command, expect, status, verdict, summary, seconds } = entryOf(state);
  const message = `${verdict}${expect === undefined ? "" : `, but expected ${expect}`}${summary && `: ${summary}`}`;
  const [tag, log] = [TAGS[status], escaped(logOf(state))];
  const contents = tag ? element(tag, { type: verdict, message }, log) : element("system-out", {}, log);
  return element("testcase", { name, classname: `${suite}.${command}`, time: seconds }, `\n      ${contents}\n    `);
};

export const writeJunit = (name: string, states: readonly JobState[]): string => {
  const entries = states.map(entryOf);
  const count = (tag: string): number => entries.filter(({ status }) => TAGS[status] === tag).length;
  const time = entries.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3);
  const totals = { name, tests: states.length, failures: count("failure"), errors: count("error"), time };
  const cases = states.map((state) => `\n    ${testCase(name, state)}`).join("");
  const suite = element("testsuite", { ...totals, skipped: 0 }, `${cases}\n  `);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element("testsuites", totals, `\n  ${suite}\n`)}\n`;
};
