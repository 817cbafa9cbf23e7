// Takes a file of wishes into the open division, or into a new one if it is about something else, and says what it brought.
/** @import { Content, Draft, Reading } from "../types.js" */
import { announce } from "../news.js";
import { showStep } from "../steps.js";
import { count, list, titleOf } from "../words.js";
import { startAfresh } from "./divisions.js";
import { change, draft, isEmpty, newToken, nouns, outcome, replace, undo } from "./draft.js";
import { contentOf } from "./from-instance.js";
import { idsIn } from "./matching.js";
import { merge } from "./merge.js";
import { differences, withExport } from "./newer-export.js";
import { hasAnswers } from "./people.js";

/** @typedef {{ caution?: string, settings?: unknown }} Remarks The question that is still open, and how the file was read. */

/** Files that are copied together get times this close, in any order. */
const SAME_TIME = 60_000;

export class Importer {
  #mayBeOlder = false;

  /**
   * The division without the file, the file's last reading, and the two merged.
   * @type {{ before: Draft, content: Content, merged: Draft } | undefined}
   */
  #last;

  /** @param {File} file */
  constructor(file) {
    this.fileName = file.name;
    this.writtenAt = file.lastModified;
    showStep("wishes");
  }

  /**
   * A corrected reading takes the place of the last one, and what the user has done in between stays.
   * @param {Reading} reading
   * @param {Remarks} [remarks]
   */
  take(reading, remarks = {}) {
    const last = this.#last?.content === draft.source?.content ? this.#last : undefined;
    if (!last && !isAboutThisDivision(reading)) return this.#takeAsNew(reading, remarks);
    const before = last?.before ?? draft;
    const ids = idsIn(reading.instance, { ...before, nextId: draft.nextId });
    for (const side of /** @type {const} */ (["people", "items"]))
      for (const { name, id } of last?.content[side] ?? [])
        if (id >= before.nextId && !ids.byName[side].has(name)) ids.byName[side].set(name, id);
    const content = contentOf(reading, ids);
    const merged = withExport(before, content);
    const found = differences(before, merged, content);
    if (found.changed.length > 0 && !this.#mayBeOlder && this.writtenAt + SAME_TIME < (before.source?.writtenAt ?? 0))
      return this.#askAboutOlder(found.changed, reading, remarks);
    const next = last ? merge(last.merged, merged, draft, false) : merged;
    this.#last = { before, content, merged };
    replace({
      ...next,
      nextId: ids.next,
      revision: newToken(),
      source: { name: this.fileName, content, settings: remarks.settings, writtenAt: this.writtenAt },
      caution: remarks.caution && `a question about the file is still open. ${remarks.caution}`,
    });
    if (isEmpty(before)) return;
    const absent = [...found.absent, ...found.absentItems];
    const startAnew = () => {
      undo();
      this.#takeAsNew(reading, remarks);
    };
    announce([`${this.fileName} is merged into this division.`, ...sentencesOn(found), ...modeChange(before, merged)], {
      ...(absent.length > 0 && { "Remove those not in the file": () => remove(absent) }),
      ...(!last && { "Open it as a new division instead": startAnew }),
    });
  }

  /**
   * @param {{ name: string }[]} changed
   * @param {Reading} reading
   * @param {Remarks} remarks
   */
  #askAboutOlder(changed, reading, remarks) {
    const takeAnyway = () => {
      this.#mayBeOlder = true;
      this.take(reading, remarks);
    };
    const names = list(changed.map(({ name }) => name));
    announce([`${this.fileName} is older than the file you opened last, and would change the answers of ${names}. Nothing was changed.`], {
      "Merge it anyway": takeAnyway,
    });
  }

  /**
   * @param {Reading} reading
   * @param {Remarks} remarks
   */
  #takeAsNew(reading, remarks) {
    const left = titleOf(draft);
    startAfresh();
    showStep("wishes");
    this.#last = undefined;
    this.take(reading, remarks);
    announce([`${this.fileName} is open as a new division. “${left}” is kept under Your divisions.`]);
  }
}

/**
 * A file belongs here if nothing has been asked or answered yet, or if it shares half of the shorter list of items.
 * @param {Reading} reading
 */
function isAboutThisDivision({ instance }) {
  if (!outcome && !draft.people.some(hasAnswers) && Object.keys(draft.lists).length === 0) return true;
  const shared = idsIn(instance, draft).byName.items.size;
  return shared > 0 && shared * 2 >= Math.min(instance.items.length, draft.items.length);
}

/** @param {{ id: number }[]} entries */
function remove(entries) {
  const ids = new Set(entries.map(({ id }) => id));
  change({ people: draft.people.filter(({ id }) => !ids.has(id)), items: draft.items.filter(({ id }) => !ids.has(id)) });
}

/** @param {ReturnType<typeof differences>} found */
function sentencesOn(found) {
  const { person, people, item, items } = nouns();
  const naming = (/** @type {string} */ opening, /** @type {{ name: string }[]} */ entries) =>
    entries.length > 0 ? [`${opening}: ${list(entries.map(({ name }) => name))}.`] : [];
  const news = [
    ...naming(count(found.added.length, `new ${person}`, `new ${people}`), found.added),
    ...naming("Answered for the first time", found.firstAnswers),
    ...naming("Changed their answers", found.changed),
    ...naming(
      "Renamed",
      found.renamed.map(({ was, is }) => ({ name: `${was.name} to ${is.name}` })),
    ),
    ...naming(count(found.addedItems.length, `new ${item}`, `new ${items}`), found.addedItems),
    ...naming("They replace", found.droppedItems),
  ];
  return [
    ...(news.length > 0 ? news : ["No name or answer in it is new."]),
    ...naming("Not in the file, and kept", [...found.absent, ...found.absentItems]),
    ...naming("Still left out, as you removed them", found.leftOut),
    "Your rules stay as they were.",
  ];
}

/**
 * @param {Draft} before
 * @param {Draft} after
 */
const modeChange = (before, after) =>
  before.mode !== after.mode && before.people.some(hasAnswers)
    ? [`The file gives ${after.mode}, so the earlier ${before.mode} no longer count.`]
    : [];
