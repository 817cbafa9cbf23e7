// Pinning or moving a pair from where it is shown. Before a move is made, the dialog says who gains and who loses.
/** @import { Bundle, Outcome } from "../types.js" */
import * as api from "../api.js";
import { byId, find, onClick, onSubmit, refill, reporting, say, select, targetOf } from "../dom.js";
import { change, draft } from "../model/draft.js";
import { bundlesOf, itemNamesOf, outcome, reviewOf, setOutcome } from "./outcome.js";
import { pinOf } from "./views.js";

const NONE = -1;

const dialog = find("#move", HTMLDialogElement);
const confirm = find("#make-move", HTMLButtonElement);
let pair = { agent: 0, item: 0 };
let move = { to: NONE, back: "", instead: "" };

/** @type {Outcome | undefined} */
let moved;

/**
 * @param {Outcome} shown
 * @returns {Bundle[]}
 */
function afterMove(shown) {
  const thing = itemNamesOf(shown)[pair.item];
  const swapped = (/** @type {string[]} */ items, /** @type {string} */ out, /** @type {string} */ taken) => [
    ...items.filter(item => item !== out),
    ...(taken ? [taken] : []),
  ];
  return bundlesOf(shown).map(({ name, items }, agent) => ({
    name,
    items:
      agent === pair.agent
        ? swapped(items, thing, move.instead || move.back)
        : agent === move.to
          ? swapped(items, move.back, thing)
          : items,
  }));
}

/** @param {Partial<typeof move>} changes */
function setMove(changes) {
  move = { to: NONE, back: "", instead: "", ...changes };
  showChoices();
  return reporting("move-error", preview);
}

async function preview() {
  const asked = move;
  confirm.disabled = true;
  say("move-effect");
  if (!outcome || (move.to === NONE && !move.instead)) return;
  const next = { ...outcome, edited: { agents: afterMove(outcome) } };
  const reply = await api.exportAs("json", reviewOf(next)).catch((/** @type {Error} */ error) => error);
  if (asked !== move) return;
  if (reply instanceof Error) throw new Error(`That would break a rule. ${reply.message}`);
  say("move-effect", (await reply.json()).notes[0].replace("Changed by hand. ", ""));
  moved = next;
  confirm.disabled = false;
}

function showChoices() {
  if (!outcome) return;
  const bundles = bundlesOf(outcome);
  const own = bundles[pair.agent].items;
  const thing = itemNamesOf(outcome)[pair.item];
  const named = (/** @type {string} */ none, /** @type {string[]} */ names) =>
    /** @type {[string, string][]} */ ([["", none], ...names.filter(name => !own.includes(name)).map(name => [name, name])]);
  const takers = bundles.flatMap(({ name, items }, agent) =>
    items.includes(thing) ? [] : [/** @type {[number, string]} */ ([agent, name])],
  );
  refill(byId("move-instead"), [
    select(named("choose…", itemNamesOf(outcome)), move.instead, { "aria-label": "Give them this instead" }, instead =>
      setMove({ instead }),
    ),
  ]);
  refill(byId("move-to"), [
    select([[NONE, "choose…"], ...takers], move.to, { "aria-label": "Or pass it to" }, to => setMove({ to: Number(to) })),
  ]);
  refill(byId("move-back"), [
    select(named("nothing", bundles[move.to]?.items ?? []), move.back, { "aria-label": "In return for" }, back =>
      setMove({ to: move.to, back }),
    ),
  ]);
  find("select", HTMLSelectElement, byId("move-back")).disabled = move.to === NONE;
}

byId("report").addEventListener("click", event => {
  const chip = targetOf(event, "[data-agent]");
  if (!chip || !outcome) return;
  pair = { agent: Number(chip.dataset.agent), item: Number(chip.dataset.item) };
  byId("move-title").textContent = `${bundlesOf(outcome)[pair.agent].name} has ${itemNamesOf(outcome)[pair.item]}`;
  byId("pin").textContent = pinOf(pair.agent, pair.item) >= 0 ? "Unpin it" : "Pin it";
  setMove({});
  dialog.showModal();
});

// The result on show obeys a new pin, so it stays current.
onClick("pin", () => {
  if (!outcome) return;
  const [person, item] = [outcome.people[pair.agent], outcome.items[pair.item]];
  const place = pinOf(pair.agent, pair.item);
  if (place < 0) change({ rules: [...draft.rules, { kind: "placed", people: [person], items: [item] }], revision: draft.revision });
  else change({ rules: draft.rules.toSpliced(place, 1, ...withoutPair(draft.rules[place], person, item)) });
  dialog.close();
});

/**
 * @param {import("../types.js").Rule} rule
 * @param {number} person
 * @param {number} item
 */
function withoutPair(rule, person, item) {
  const others = { ...rule, people: rule.people?.filter(id => id !== person) };
  const rest = { ...rule, people: [person], items: rule.items?.filter(id => id !== item) };
  return [others, rest].filter(each => each.people?.length && each.items?.length);
}

onSubmit(find("form", HTMLFormElement, dialog), () => {
  dialog.close();
  reporting("solve-error", () => setOutcome(moved));
});
onClick("unmove", () => reporting("solve-error", () => setOutcome(outcome && { ...outcome, edited: undefined })));
