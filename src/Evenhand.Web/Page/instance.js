// Between the page's draft and instance JSON.
import { carry, restore } from "./carried.js";
import { blank } from "./draft.js";

/** Points as typed: a number, 0 for blank, and NaN for anything else. 1,234 could be read two ways, so it is neither. */
export function pointsIn(text = "") {
  const plain = text.trim();
  return /^(\d*([.,]\d*)?|\d+(\.\d+)?e[-+]?\d+)$/.test(plain) && !/^[1-9]\d{0,2},\d{3}$/.test(plain) ? Number(plain.replace(",", ".")) : NaN;
}

const longestRanking = people => people.reduce((longest, { ranks = [] }) => Math.max(longest, ranks.length), 0);

const pointsFor = (ranks, longest) => Object.fromEntries(ranks.flatMap((tied, place) => tied.map(id => [id, String(longest - place)])));

/** The grid shows ranks as the points that they are worth. They stay ranks until one of those cells is changed. */
function ranksStillHold({ people }) {
  const longest = longestRanking(people);
  return people.every(({ ranks, points }) => !ranks || JSON.stringify(points) === JSON.stringify(pointsFor(ranks, longest)));
}

export function toInstance(draft) {
  const ticks = draft.mode === "ticks";
  const names = new Map(draft.items.map(item => [String(item.id), item.name]));
  const marked = (person, mark) => Object.keys(person.marks).filter(id => person.marks[id] === mark && names.has(id)).map(id => names.get(id));
  const values = person => Object.entries(person.points).filter(([id]) => names.has(id) && person.marks[id] !== "cannot").map(([id, text]) => {
    if (Number.isNaN(pointsIn(text))) throw new Error(`${person.name} gives ${names.get(id)} “${text}” points. Type a plain number of 0 or more, such as 1200 or 2.5.`);
    return [names.get(id), pointsIn(text)];
  });

  const carried = restore(draft);
  const isRanked = ranksStillHold(draft);
  const wishes = person => {
    if (ticks) return { wants: marked(person, "want") };
    if (isRanked && person.ranks) return { ranks: person.ranks.map(tied => tied.filter(id => names.has(`${id}`)).map(id => names.get(`${id}`))) };
    return { values: Object.fromEntries(values(person)) };
  };

  return {
    formatVersion: 1,
    values: ticks ? { big: draft.big ?? blank.big, small: draft.small ?? 0 } : undefined,
    onlyWanted: draft.onlyWanted || undefined,
    ...carried.whole,
    items: draft.items.map(item => {
      const entry = { name: item.name, copies: item.copies ?? draft.copies, ...carried.ofItem(item) };
      return entry.copies === undefined && Object.keys(carried.ofItem(item)).length === 0 ? item.name : entry;
    }),
    agents: draft.people.map(person => ({
      name: person.name,
      ...wishes(person),
      ...carried.ofPerson(person),
      conflicts: marked(person, "cannot"),
      minItems: person.min ?? draft.min,
      maxItems: person.max ?? draft.max,
      weight: person.weight,
    })),
  };
}

/** Takes an instance as the server writes it, in which either everyone ticks or everyone gives values. */
export function fromInstance(instance) {
  const items = instance.items.map((item, id) => ({ id, name: item.name ?? item, copies: item.copies }));
  const ids = new Map(items.map(item => [item.name, item.id]));
  const marks = (names = [], mark) => names.map(name => [ids.get(name), mark]);
  const longest = longestRanking(instance.agents);
  const wishes = agent => {
    const ranks = agent.ranks?.map(tied => [tied].flat().map(name => ids.get(name)));
    if (ranks) return { ranks, points: pointsFor(ranks, longest) };
    return { points: Object.fromEntries(Object.entries(agent.values ?? {}).map(([name, value]) => [ids.get(name), String(value)])) };
  };
  return {
    ...blank,
    ...instance.values,
    mode: instance.values ? "ticks" : "points",
    onlyWanted: instance.onlyWanted ?? false,
    nextId: items.length,
    items,
    carried: carry(instance, ids),
    people: instance.agents.map((agent, key) => ({
      key,
      name: agent.name,
      min: agent.minItems,
      max: agent.maxItems,
      weight: agent.weight,
      marks: Object.fromEntries([...marks(agent.wants, "want"), ...marks(agent.conflicts, "cannot")]),
      ...wishes(agent),
    })),
  };
}
