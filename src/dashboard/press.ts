// Where a key goes: to a question, a prompt or the help if one is open, and otherwise to the screen's bindings.

import { helpOf } from "./dialogs.tsx";
import type { Binding } from "./keys.ts";
import { screenOf, type Surroundings } from "./screen.ts";
import type { Prompt, Store } from "./state.ts";

const edited = (text: string, key: string): string => {
  if (key === "backspace") return Array.from(text).slice(0, -1).join("");
  if (key === "ctrl-u" || key === "esc") return "";
  return Array.from(key).length === 1 ? text + key : text;
};

const type = (key: string, prompt: Prompt, store: Store): void => {
  const text = edited(prompt.text, key);
  store.set({ prompt: key === "enter" || key === "esc" ? undefined : { ...prompt, text } });
  if (key === "enter") prompt.onAccept?.(text);
  else if (text !== prompt.text) prompt.onChange?.(text);
};

const bindingOf = (key: string, bindings: readonly Binding[]): Binding | undefined =>
  bindings.find(({ keys }) => keys.includes(key));

export const press = (key: string, surroundings: Surroundings): void => {
  const { store, terminal } = surroundings;
  const { question, prompt, help, notice } = store.get();
  if (key === "ctrl-c") return terminal.quit();
  if (notice) store.set({ notice: undefined });
  if (prompt) return type(key, prompt, store);
  if (question) {
    store.set({ question: undefined });
    return key === "y" ? question.onYes() : undefined;
  }
  const { sections } = screenOf(surroundings);
  if (help === undefined)
    return bindingOf(
      key,
      sections.flatMap(({ keys }) => keys),
    )?.run(key);
  const scroll = bindingOf(key, helpOf(sections, surroundings).page.keys);
  return scroll ? scroll.run(key) : store.set({ help: undefined });
};
