// A dialog for choosing some people or items, one by one or by a tag.
/** @import { Side } from "../types.js" */
import { button, byId, find, findAll, make, onSubmit } from "../dom.js";
import { draft, nouns } from "../model/draft.js";
import { groupBy } from "../model/grouping.js";
import { parts } from "../model/limits.js";

const MOST_SHORTCUTS = 12;

const dialog = find("#picker", HTMLDialogElement);
const search = find("[type=search]", HTMLInputElement, dialog);
const boxes = () => /** @type {HTMLInputElement[]} */ (findAll("[type=checkbox]", dialog));

/** @type {(ids: number[]) => void} */
let done = () => {};

/**
 * @param {Side} side
 * @param {number[]} chosen
 * @param {(ids: number[]) => void} onChosen
 */
export function pick(side, chosen, onChosen) {
  done = onChosen;
  search.value = "";
  byId("picker-title").textContent = `Which ${nouns()[side]}?`;
  byId("picker-names").replaceChildren(
    ...draft[side].map(({ id, name }) =>
      make("label", {}, make("input", { type: "checkbox", value: id, checked: chosen.includes(id) }), name),
    ),
  );
  const facts = draft[side].flatMap(({ id, tags }) =>
    Object.entries(tags).flatMap(([tag, cell]) => parts(cell).map(value => ({ id, text: `${tag}: ${value}` }))),
  );
  const groups = [...groupBy(facts, fact => fact.text)].filter(([, members]) => members.length > 1).slice(0, MOST_SHORTCUTS);
  byId("picker-tags").replaceChildren(
    ...groups.map(([text, members]) => button(text, () => tick(members.map(member => member.id)), { class: "quiet" })),
  );
  dialog.showModal();
}

/** @param {number[]} ids */
function tick(ids) {
  for (const box of boxes()) box.checked ||= ids.includes(Number(box.value));
}

search.addEventListener("input", () => {
  for (const label of findAll("#picker-names label")) label.hidden = !label.textContent?.toLowerCase().includes(search.value.toLowerCase());
});
onSubmit(find("form", HTMLFormElement, dialog), () => {
  dialog.close();
  done(
    boxes()
      .filter(box => box.checked)
      .map(box => Number(box.value)),
  );
});
