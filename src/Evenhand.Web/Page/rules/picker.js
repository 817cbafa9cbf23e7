// A dialog for choosing some people or items, one by one or by a tag.
/** @import { Side } from "../types.js" */
import { button, byId, find, findAll, make, onClick, onSubmit } from "../dom.js";
import { draft, nouns } from "../model/draft.js";
import { hasDays, selectorInWords, sharedFacts, WEEKEND } from "../model/tags.js";

/** @typedef {{ ids: number[], selectors?: string[] }} Selection Without selectors, only names can be chosen, and a tag ticks them. */

const MOST_SHORTCUTS = 12;

const dialog = find("#picker", HTMLDialogElement);
const search = find("[type=search]", HTMLInputElement, dialog);
const boxes = (/** @type {string} */ selector) => /** @type {HTMLInputElement[]} */ (findAll(selector, dialog));

/** @type {(selection: Required<Selection>) => void} */
let done = () => {};

/**
 * @param {string | number} value
 * @param {string} text
 * @param {boolean} checked
 */
const box = (value, text, checked) => make("label", {}, make("input", { type: "checkbox", value, checked }), text);

/**
 * @param {Side} side
 * @param {Selection} chosen
 * @param {typeof done} onChosen
 */
export function pick(side, { ids, selectors }, onChosen) {
  done = onChosen;
  search.value = "";
  byId("tick-found").hidden = true;
  byId("picker-title").textContent = `Which ${nouns()[side]}?`;
  byId("picker-names").replaceChildren(...draft[side].map(({ id, name }) => box(id, name, ids.includes(id))));

  // The largest groups come first, so that a month of days does not crowd out the nights.
  const facts = sharedFacts(draft, side)
    .sort((one, other) => other.ids.length - one.ids.length)
    .slice(0, MOST_SHORTCUTS);
  const weekend = side === "items" && hasDays(draft) ? [WEEKEND] : [];
  const offered = [...new Set([...(selectors ?? []), ...weekend, ...facts.map(fact => fact.selector)])];
  byId("picker-tags").replaceChildren(
    ...(selectors
      ? offered.map(selector => box(selector, selectorInWords(selector), selectors.includes(selector)))
      : facts.map(fact => button(selectorInWords(fact.selector), () => tick(fact.ids), { class: "quiet" }))),
  );
  dialog.showModal();
}

/** @param {number[]} ids */
function tick(ids) {
  for (const each of boxes("#picker-names input")) each.checked ||= ids.includes(Number(each.value));
}

search.addEventListener("input", () => {
  for (const label of findAll("#picker-names label")) label.hidden = !label.textContent?.toLowerCase().includes(search.value.toLowerCase());
  byId("tick-found").hidden = !search.value;
});
onClick("tick-found", () => tick(boxes("#picker-names label:not([hidden]) input").map(each => Number(each.value))));
onSubmit(find("form", HTMLFormElement, dialog), () => {
  dialog.close();
  done({
    ids: boxes("#picker-names :checked").map(each => Number(each.value)),
    selectors: boxes("#picker-tags :checked").map(each => each.value),
  });
});
