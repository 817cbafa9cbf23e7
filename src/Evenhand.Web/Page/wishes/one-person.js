// On a narrow screen, the wishes of one person at a time stand in for the grid.
import { button, byId, onClick, refill, select } from "../dom.js";
import { answerForm } from "../form/form.js";
import { changeOne, draft, job, newToken, watch } from "../model/draft.js";
import { amountsOf } from "../model/numbers.js";
import { answerOf, withAnswers } from "./answers.js";
import { edit } from "./editor.js";

const narrow = matchMedia("(max-width: 600px)");
let current = 0;

/** @param {number} [index] */
function show(index = current) {
  const { people, items } = draft;
  current = Math.max(0, Math.min(index, people.length - 1));
  byId("one-person").hidden = !narrow.matches;
  byId("grid").hidden = narrow.matches;
  byId("own-wishes").hidden = people.length === 0;
  if (!narrow.matches) return;
  refill(
    byId("item-names"),
    items.map(({ name }, place) => button(name, () => edit("items", place, show), { "aria-label": `Edit ${name}` })),
  );
  byId("item-names")
    .closest("details")
    ?.toggleAttribute("open", people.length === 0);
  if (people.length === 0) return;
  refill(byId("whose"), [
    select(
      people.map(({ name }, place) => [place, name]),
      current,
      { "aria-label": "Whose wishes" },
      value => show(Number(value)),
    ),
  ]);
  refill(byId("own-answers"), formOfCurrent());
}

/** The form offers the job's marks, and any other that this person has given. */
function formOfCurrent() {
  const { items, mode } = draft;
  const ids = items.map(item => item.id);
  const given = ids.map(id => answerOf(draft.people[current], mode, id));
  const marks = /** @type {const} */ (["want", "maybe", "rather", "cannot"]).filter(
    mark => job().marks.includes(mark) || given.includes(mark),
  );
  return answerForm({ mode, items, marks, amounts: amountsOf(draft) }, given, answers => {
    const isTyping = document.activeElement instanceof HTMLInputElement;
    const topic = isTyping ? `answer ${current} ${document.activeElement?.ariaLabel}` : newToken();
    changeOne("people", current, withAnswers(draft.people[current], mode, ids, answers), topic);
  });
}

onClick("previous-person", () => show(current - 1));
onClick("next-person", () => show(current + 1));
onClick("edit-person", () => edit("people", current, show));
narrow.addEventListener("change", () => show());
watch(topic => topic === undefined && show());
