// Each job's example, which opens as a division of its own.
import { onClick, reporting, say } from "../dom.js";
import { closeReading, openWishes } from "../files/reading.js";
import { addTable } from "../files/tables.js";
import { startAfresh } from "../model/divisions.js";
import { change, draft, job } from "../model/draft.js";

/** @param {string} path */
const exampleFile = async path => new File([await (await fetch(`examples/${path}`)).blob()], path.replace(/.*\//, ""));

async function openExample() {
  const { title, wishes, tables = {}, settings, rules = [] } = job().example;
  startAfresh(`${title} (example)`);
  await openWishes(await exampleFile(wishes));
  for (const [table, path] of Object.entries(tables)) await addTable(table, await exampleFile(path));
  change({ ...settings, rules: [...draft.rules, ...rules] });
  closeReading();
  say("news");
}

onClick("example", () => reporting("notice", openExample));
