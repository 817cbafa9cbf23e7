// A field for each item's own number of seats, and for its appraisal. A longer list comes from a file.
/** @import { Item } from "../types.js" */
import { find, findAll, make, numberIn, refill } from "../dom.js";
import { changeOne, draft, nouns, watch } from "../model/draft.js";
import { usualCopies } from "../model/to-instance.js";
import { capital } from "../words.js";

const LONGEST_LIST = 60;
const SHORT_LIST = 12;

/**
 * @param {"copies" | "appraisal"} key
 * @param {Record<string, string | number>} attributes
 * @param {(item: Item) => string} labelOf
 * @param {() => number} usual
 */
function listFields(key, attributes, labelOf, usual) {
  const details = find(`details[data-own=${key}]`, HTMLDetailsElement);
  const fields = details.appendChild(make("div", { class: "item-numbers" }));

  /**
   * @param {Item} item
   * @param {number} index
   */
  function field(item, index) {
    const input = make("input", { type: "number", ...attributes, value: item[key], "aria-label": labelOf(item) });
    input.addEventListener("input", () => changeOne("items", index, { [key]: numberIn(input) }, `${key} ${item.id}`));
    return make("label", {}, input, make("span", {}, item.name));
  }

  watch(topic => {
    if (topic === undefined) {
      const items = draft.items.length <= LONGEST_LIST ? draft.items : [];
      details.hidden = items.length === 0;
      if (fields.childElementCount !== items.length) details.open = items.length <= SHORT_LIST;
      refill(fields, items.map(field));
    }
    for (const input of findAll("input", fields)) input.setAttribute("placeholder", `${usual()}`);
  });
}

listFields(
  "copies",
  { min: 0 },
  ({ name }) => `${capital(nouns().seats)} in ${name}`,
  () => usualCopies(draft),
);
listFields(
  "appraisal",
  { step: "any", class: "amount" },
  ({ name }) => `Appraisal of ${name}`,
  () => 0,
);
