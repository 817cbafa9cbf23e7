// Says what has just happened. Like every element marked data-transient, it goes with the next change, which may make it untrue.
import { button, byId, findAll, make } from "./dom.js";
import { watch } from "./model/draft.js";

/**
 * @param {string[]} sentences
 * @param {Record<string, () => unknown>} [actions] By their buttons' texts.
 */
export function announce(sentences, actions = {}) {
  const buttons = Object.entries(actions).map(([text, action]) => button(text, action));
  byId("news").replaceChildren(make("p", {}, sentences.join(" ")), ...buttons);
  byId("news").hidden = sentences.length === 0;
}

watch(() => {
  for (const message of findAll("[data-transient]")) message.hidden = true;
});
