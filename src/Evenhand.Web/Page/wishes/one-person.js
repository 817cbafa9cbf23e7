// On a narrow screen, the wishes of one person at a time stand in for the grid.
import { byId, onClick, refill, select } from "../dom.js";
import { changeOne, draft, watch } from "../model/draft.js";
import { answerList } from "./answer-list.js";
import { answerOf, withAnswer } from "./answers.js";
import { edit } from "./editor.js";

const narrow = matchMedia("(max-width: 600px)");
let current = 0;

/** @param {number} [index] */
function show(index = current) {
  const { people, items, mode } = draft;
  current = Math.max(0, Math.min(index, people.length - 1));
  byId("one-person").hidden = !narrow.matches || people.length === 0;
  byId("grid").hidden = narrow.matches;
  if (byId("one-person").hidden) return;
  refill(byId("whose"), [
    select(
      people.map(({ name }, place) => [place, name]),
      current,
      { "aria-label": "Whose wishes" },
      value => show(Number(value)),
    ),
  ]);
  const list = answerList(
    mode,
    items.map(item => item.name),
    place => answerOf(people[current], mode, items[place].id),
    (place, answer) =>
      changeOne("people", current, withAnswer(draft.people[current], mode, items[place].id, answer), `answer ${current} ${place}`),
  );
  refill(byId("own-answers"), list);
  refill(byId("which-item"), [
    select(
      [["", "Edit one…"], ...items.map(({ name }, place) => /** @type {[number, string]} */ ([place, name]))],
      "",
      { "aria-label": "Item to edit" },
      value => edit("items", Number(value), show),
    ),
  ]);
}

onClick("previous-person", () => show(current - 1));
onClick("next-person", () => show(current + 1));
onClick("edit-person", () => edit("people", current, show));
narrow.addEventListener("change", () => show());
watch(topic => topic === undefined && show());
