// A field for each item's own number of seats. A longer list comes from a file.
import { byId, findAll, make, numberIn, refill } from "../dom.js";
import { changeOne, draft, nouns, watch } from "../model/draft.js";
import { usualCopies } from "../model/to-instance.js";
import { capital } from "../words.js";

const LONGEST_LIST = 60;
const SHORT_LIST = 12;

const fields = byId("own-seats");

/**
 * @param {import("../types.js").Item} item
 * @param {number} index
 */
function field({ id, name, copies }, index) {
  const input = make("input", { type: "number", min: 0, value: copies, "aria-label": `${capital(nouns().seats)} in ${name}` });
  input.addEventListener("input", () => changeOne("items", index, { copies: numberIn(input) }, `seats ${id}`));
  return make("label", {}, input, make("span", {}, name));
}

watch(topic => {
  if (topic === undefined) {
    const items = draft.items.length <= LONGEST_LIST ? draft.items : [];
    byId("seat-list").hidden = items.length === 0;
    if (fields.childElementCount !== items.length) byId("seat-list").toggleAttribute("open", items.length <= SHORT_LIST);
    refill(fields, items.map(field));
  }
  for (const input of findAll("input", fields)) input.setAttribute("placeholder", `${usualCopies(draft)}`);
});
