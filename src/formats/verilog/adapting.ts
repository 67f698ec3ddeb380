// Rewrites what Yosys would refuse or lose: gate primitives, simulation-only statements and concurrent assertions.

import type { Design } from "../../model/design.ts";
import type { Token } from "../../model/scanner.ts";
import type { Site } from "./marking.ts";
import type { Rewriting } from "../hdl/rewriting.ts";
import { type Assertion, childrenOf, type Item, type Module, type Statement } from "./tree.ts";

/** Primitives become instances of this module, which is defined nowhere, and are named by the numbers of their sites. */
export const GATE = "propsmith$gate";

const PRIMITIVE = /^(?:n?and|x?n?or|not|buf|(?:buf|not)if[01]|r?[npc]mos|r?tran(?:if[01])?|pull(?:up|down))$/;
const TEMPORAL =
  /^(?:##|\|[-=]>|@|(?:s_)?(?:always|eventually|nexttime|until(?:_with)?)|throughout|within|intersect|first_match|and|or|not|iff|implies|strong|weak)$/;

type Unsupported = Design["unsupported"][number];

const joined = (tokens: readonly Token[]): string => tokens.map(({ text }) => `${text} `).join("");

/** The number of tokens up to and including the parenthesis that closes the first one. */
const throughParentheses = (tokens: readonly Token[]): number => {
  let depth = 0;
  return (
    1 + tokens.findIndex(({ text }) => (depth += Number(text === "(") - Number(text === ")")) === 0 && text === ")")
  );
};

/** An assertion as Yosys takes it, if it has no temporal operator but for one implication. */
const plainForm = (
  { label, keyword, concurrent, body }: Assertion,
  isItem: boolean,
  id: string,
  declared: ReadonlySet<string>,
): string | undefined => {
  const rest = [...body];
  const prefix = (word: string): Token[] => (rest[0]?.text === word ? rest.splice(0, throughParentheses(rest)) : []);
  const [event, disable] = [prefix("@"), prefix("disable").slice(2)];
  const arrow = rest.findIndex(({ text }) => text === "|->" || text === "|=>");
  const [before, after] = [rest.slice(0, Math.max(arrow, 0)), rest.slice(arrow + 1)];
  const isTemporal = ({ text }: Token, i: number, all: Token[]): boolean =>
    TEMPORAL.test(text) || declared.has(text) || (text === "[" && /^(?:[*=]|->)$/.test(all[i + 1]?.text));
  const isBalanced =
    before.filter(({ text }) => text === "(").length === before.filter(({ text }) => text === ")").length;
  if ([...before, ...after].some(isTemporal) || !isBalanced) return undefined;

  const verb = keyword.text === "restrict" ? "assume" : keyword.text;
  const check = `${label ? `${label} : ` : ""}${verb} (${joined(after)});`;
  if (!concurrent && !isItem) return check;
  const enabled = disable.length > 0 ? `!${joined(disable)}` : "1'b1";
  const triggered = arrow < 0 ? enabled : `${enabled} && (${joined(before)})`;
  const delayed = rest[arrow]?.text === "|=>";
  if (!isItem) return delayed || event.length > 0 ? undefined : `begin if (${triggered}) ${check} end`;
  if (!delayed) return `always ${joined(event) || "@*"} if (${triggered}) ${check}`;
  if (event.length === 0) return undefined;
  return `reg ${id} = 0; always ${joined(event)} begin ${id} <= ${triggered}; if (${id} && ${enabled}) ${check} end`;
};

const adaptGates = (
  item: Extract<Item, { kind: "instances" }>,
  text: Rewriting,
  sites: Site[],
  stores: ReadonlySet<string>,
): void => {
  text.replace(item.type.span, `${GATE} `);
  if (item.settings) text.replace(item.settings, "");
  for (const { name, open, span, connections } of item.instances) {
    const target = connections[0]?.value;
    const isStore = item.type.text === "nmos" && target?.kind === "name" && stores.has(target.text);
    const site = {
      span: item.instances.length === 1 ? item.span : span,
      primitive: isStore ? "latch" : item.type.text,
    };
    text.replace(name?.span ?? { ...open, end: open.start }, ` ${GATE}${sites.push({ kind: "gate", ...site }) - 1} `);
  }
};

/** Adds the module's changes to `text`, and the sites of its gates to `sites`. Gives the assertions that it removed. */
export const adaptModule = ({ items, tokens }: Module, text: Rewriting, sites: Site[]): Unsupported[] => {
  const unsupported: Unsupported[] = [];
  const declared = new Set(
    tokens
      .filter((token, i) => /^(?:property|sequence)$/.test(tokens[i - 1]?.text) && token.text !== "(")
      .map((token) => token.text),
  );
  const adaptAssertion = (assertion: Assertion, isItem: boolean): void => {
    const { span, label, keyword } = assertion;
    const form = plainForm(assertion, isItem, `propsmith$was${span.start}`, declared);
    text.replace(span, form ?? (isItem ? "" : ";"));
    const reason = `\`${label ?? keyword.text}\` uses SystemVerilog's sequences or named properties, which are not supported; write it in PSL`;
    if (!form) unsupported.push({ reason, span });
  };
  const adaptStatement = (statement: Statement): void => {
    if (statement.kind === "message") text.replace(statement.span, ";");
    if (statement.kind === "assertion") adaptAssertion(statement, false);
    childrenOf(statement).forEach(adaptStatement);
  };

  // A `trireg` keeps its charge, so a transistor that drives one is a latch.
  const stores = new Set<string>();
  for (const item of items) {
    if (item.kind === "declaration" && item.keyword.text === "trireg") {
      text.replace(item.keyword.span, "wire");
      for (const { name } of item.names) stores.add(name.text);
    }
    if (item.kind === "instances" && PRIMITIVE.test(item.type.text) && !item.instances.some(({ isArray }) => isArray))
      adaptGates(item, text, sites, stores);
    // Yosys refuses a latch in `always_comb`, which is just the kind of fault that we are to find.
    if (item.kind === "always" && /comb|latch/.test(item.keyword.text)) text.replace(item.keyword.span, "always @*");
    if (item.kind === "always" || item.kind === "initial") adaptStatement(item.body);
    if (item.kind === "function") item.body.forEach(adaptStatement);
    if (item.kind === "assertion") adaptAssertion(item, true);
    if (item.kind === "temporal") text.replace(item.span, "");
  }
  return unsupported;
};
