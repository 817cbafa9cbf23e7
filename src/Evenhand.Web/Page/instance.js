// Between the page's draft and instance JSON.
import { blank } from "./draft.js";

/** Points as typed: a number, 0 for blank, and NaN for anything else. 1,234 could be read two ways, so it is neither. */
export function pointsIn(text = "") {
  const plain = text.trim();
  return /^(\d*([.,]\d*)?|\d+(\.\d+)?e[-+]?\d+)$/.test(plain) && !/^[1-9]\d{0,2},\d{3}$/.test(plain) ? Number(plain.replace(",", ".")) : NaN;
}

export function toInstance(draft) {
  const ticks = draft.mode === "ticks";
  const names = new Map(draft.items.map(item => [String(item.id), item.name]));
  const marked = (person, mark) => Object.keys(person.marks).filter(id => person.marks[id] === mark && names.has(id)).map(id => names.get(id));
  const values = person => Object.entries(person.points).filter(([id]) => names.has(id) && person.marks[id] !== "cannot").map(([id, text]) => {
    if (Number.isNaN(pointsIn(text))) throw new Error(`${person.name} gives ${names.get(id)} “${text}” points. Type a plain number of 0 or more, such as 1200 or 2.5.`);
    return [names.get(id), pointsIn(text)];
  });

  return {
    formatVersion: 1,
    values: ticks ? { big: draft.big ?? blank.big, small: draft.small ?? 0 } : undefined,
    onlyWanted: draft.onlyWanted || undefined,
    items: draft.items.map(({ name, copies = draft.copies }) => (copies === undefined ? name : { name, copies })),
    agents: draft.people.map(person => ({
      name: person.name,
      ...(ticks ? { wants: marked(person, "want") } : { values: Object.fromEntries(values(person)) }),
      conflicts: marked(person, "cannot"),
      minItems: person.min ?? draft.min,
      maxItems: person.max ?? draft.max,
      weight: person.weight,
    })),
  };
}

/** Takes an instance as the server writes it, in which either everyone ticks or everyone gives values. */
export function fromInstance(instance) {
  const items = instance.items.map((item, id) => ({ id, ...(typeof item === "string" ? { name: item } : item) }));
  const ids = new Map(items.map(item => [item.name, item.id]));
  const marks = (names = [], mark) => names.map(name => [ids.get(name), mark]);
  return {
    ...blank,
    ...instance.values,
    mode: instance.values ? "ticks" : "points",
    onlyWanted: instance.onlyWanted ?? false,
    nextId: items.length,
    items,
    people: instance.agents.map(agent => ({
      name: agent.name,
      min: agent.minItems,
      max: agent.maxItems,
      weight: agent.weight,
      marks: Object.fromEntries([...marks(agent.wants, "want"), ...marks(agent.conflicts, "cannot")]),
      points: Object.fromEntries(Object.entries(agent.values ?? {}).map(([name, value]) => [ids.get(name), String(value)])),
    })),
  };
}
