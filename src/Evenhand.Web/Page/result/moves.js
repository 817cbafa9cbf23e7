// Pinning or moving a pair from where it is shown. Before a move is made, the dialog says who gains and who loses.
/** @import { Bundle, Outcome } from "../types.js" */
import * as api from "../api.js";
import { byId, find, onClick, onSubmit, refill, reporting, say, select, targetOf } from "../dom.js";
import { change, draft, job, nouns } from "../model/draft.js";
import { divide } from "./dividing.js";
import { bundlesOf, itemNamesOf, outcome, pairsOf, reviewOf, setOutcome } from "./outcome.js";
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

/**
 * Those who have an item, if they leave no room in it; otherwise nobody.
 * @param {Outcome} shown
 * @param {string} name
 */
function holdersIfFull(shown, name) {
  const holders = bundlesOf(shown).flatMap(({ items }, agent) => (items.includes(name) ? [agent] : []));
  return holders.length >= copiesOf(shown, name) ? holders : undefined;
}

/**
 * @param {Outcome} shown
 * @param {string} name
 */
function copiesOf(shown, name) {
  const item = shown.instance.items[itemNamesOf(shown).indexOf(name)];
  return typeof item === "object" ? (item.copies ?? 1) : 1;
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
  if (!outcome || (move.to === NONE && (!move.instead || holdersIfFull(outcome, move.instead)))) return;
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
  showWaysIn(outcome, thing);
}

/**
 * A full item takes somebody in by a swap, or with one more seat. Those who ranked the item that they would get come first.
 * @param {Outcome} shown
 * @param {string} thing
 */
function showWaysIn(shown, thing) {
  const { instead } = move;
  const holders = instead ? holdersIfFull(shown, instead) : undefined;
  byId("move-full").hidden = !holders;
  byId("move-pass").hidden = Boolean(holders);
  if (!holders) return;
  const rankOf = (/** @type {number} */ agent) =>
    (shown.instance.agents[agent].ranks ?? []).findIndex(tied => [tied].flat().includes(thing)) + 1 || Number.MAX_SAFE_INTEGER;
  const partners = holders
    .filter(agent => !bundlesOf(shown)[agent].items.includes(thing))
    .sort((one, other) => rankOf(one) - rankOf(other));
  const choices = partners.map(agent => {
    const rank = rankOf(agent) < Number.MAX_SAFE_INTEGER ? ` (${thing} is choice ${rankOf(agent)})` : "";
    return /** @type {[number, string]} */ ([agent, bundlesOf(shown)[agent].name + rank]);
  });
  const isSingle = !job().rules.includes("seats") && holders.length === 1;
  byId("move-full-text").textContent = isSingle ? `${instead} is taken.` : `${instead} is full.`;
  byId("add-seat").hidden = isSingle;
  byId("add-seat").textContent = `Or add one more ${nouns().seat}`;
  refill(byId("move-swap"), [
    select([[NONE, "choose…"], ...choices], move.to, { "aria-label": "Swap with" }, to =>
      setMove({ instead, back: instead, to: Number(to) }),
    ),
  ]);
}

/**
 * One more seat changes the rules, so the result is found anew: with the pair pinned, and as little else changed as can be.
 * @param {Outcome} shown
 */
function addSeat(shown) {
  const [person, left] = [shown.people[pair.agent], shown.items[pair.item]];
  const item = shown.items[itemNamesOf(shown).indexOf(move.instead)];
  const copies = copiesOf(shown, move.instead) + 1;
  const place = pinOf(pair.agent, pair.item);
  const unpinned = place < 0 ? draft.rules : draft.rules.toSpliced(place, 1, ...withoutPair(draft.rules[place], person, left));
  change({
    items: draft.items.map(each => (each.id === item ? { ...each, copies } : each)),
    rules: [...unpinned, { kind: "placed", people: [person], items: [item] }],
  });
  dialog.close();
  return divide(pairsOf(shown));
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
onClick("add-seat", () => reporting("solve-error", () => outcome && addSeat(outcome)));
onClick("unmove", () => reporting("solve-error", () => setOutcome(outcome && { ...outcome, edited: undefined })));
