// Hours in names that were typed, such as "Sat 9:00-12:00". They are read as a file's headers would be, so there is one parser.
import * as api from "../api.js";
import { change, draft } from "../model/draft.js";
import { list } from "../words.js";

/** Empty times mean that the organiser wants none. A file's reading has settled its own items. */
export function itemsNamingHours() {
  const fromFile = new Set(draft.source?.content.items.map(item => item.id));
  return draft.items.filter(({ id, name, times }) => times === undefined && !fromFile.has(id) && /\d:\d\d|\d\s*[ap]m\b/i.test(name));
}

/** @param {Map<number, string | undefined>} times By item id. */
const setTimes = times => change({ items: draft.items.map(item => (times.has(item.id) ? { ...item, times: times.get(item.id) } : item)) });

export const ignoreHours = () => setTimes(new Map(itemsNamingHours().map(({ id }) => [id, ""])));

export async function readHours() {
  const items = itemsNamingHours();
  const rows = [
    ["Name", ...items.map(({ name }) => `"${name.replaceAll('"', '""')}"`)],
    ["Anyone", ...items.map(() => "yes")],
  ];
  const sheet = new Blob([rows.map(row => row.join(",")).join("\n")]);
  const { instance } = await api.read(sheet, Object.entries({ name: "the names", layout: "grid", headerRow: "1" }));
  const read = instance.items.length === items.length ? instance.items : [];
  const times = new Map(items.map(({ id }, place) => [id, typeof read[place] === "object" ? read[place].times?.join("; ") : undefined]));
  setTimes(times);
  const unread = items.filter(({ id }) => !times.get(id)).map(({ name }) => name);
  if (unread.length > 0) throw new Error(`No time was found in ${list(unread)}. Click the name, and type its times as Sat 17:00-21:00.`);
}
