// The controls that stand in the sentence of one rule.
/** @import { Rule, Side } from "../types.js" */
import { button, make, numberIn, select } from "../dom.js";
import { change, draft, nouns } from "../model/draft.js";
import { ASSUMED, goesByTags, ifAny, needsChoice } from "../model/stated-rules.js";
import { hasSizes, selectorInWords, tagNames } from "../model/tags.js";
import { folded, list } from "../words.js";
import { pick } from "./picker.js";

const NUMBER_LABELS = { min: "Least", max: "Most", within: "Leeway" };

export class Controls {
  /** The sides that the sentence has named so far. */
  named = /** @type {Set<Side>} */ (new Set());

  /** @param {number} index The rule's place in the draft. */
  constructor(index) {
    this.index = index;
    this.rule = draft.rules[index];
    this.of = `of rule ${index + 1}`;
  }

  /**
   * @param {Partial<Rule>} changes
   * @param {string} [topic]
   */
  set(changes, topic) {
    change({ rules: draft.rules.with(this.index, { ...draft.rules[this.index], ...changes }) }, topic);
  }

  /**
   * @param {Side} side
   * @param {string} [all] What it says while it speaks of all.
   */
  some(side, all = `all ${nouns()[side]}`) {
    this.named.add(side);
    const { rule } = this;
    const [ids, selectors] = [rule[side], rule[`${side}With`]];
    const names = [
      ...(selectors ?? []).map(selector => `${nouns()[side]} marked “${selectorInWords(selector)}”`),
      ...draft[side].filter(entry => ids?.includes(entry.id)).map(entry => entry.name),
    ];
    const isOpen = names.length === 0 && (ids !== undefined || needsChoice(rule, side));
    const text = isOpen ? `choose ${nouns()[side]}…` : list(names, 5) || all;
    const choose = () =>
      pick(side, { ids: ids ?? [], selectors: goesByTags(rule) ? (selectors ?? []) : undefined }, chosen =>
        this.set({ [side]: ifAny(chosen.ids), [`${side}With`]: ifAny(chosen.selectors) }),
      );
    return button(text, choose, { class: isOpen ? "blank missing" : "blank", "aria-label": `${text}, ${this.of}` });
  }

  /**
   * @param {keyof typeof NUMBER_LABELS} key
   * @param {string} [placeholder]
   */
  number(key, placeholder = `${key === "within" ? "" : ASSUMED[this.rule.kind]?.[key]}`) {
    const label = `${NUMBER_LABELS[key]} ${this.of}`;
    const input = make("input", { type: "number", min: 0, step: "any", value: this.rule[key], placeholder, "aria-label": label });
    input.addEventListener("input", () => this.set({ [key]: numberIn(input) }, label));
    return input;
  }

  name() {
    const label = `Name ${this.of}`;
    const input = make("input", { value: this.rule.name, placeholder: "nights", size: 8, "aria-label": label });
    input.addEventListener("input", () => this.set({ name: input.value.trim() || undefined }, label));
    return input;
  }

  /**
   * @param {"tag" | "per" | "measure"} key
   * @param {[string, string][]} choices
   * @param {string} label
   */
  choice(key, choices, label) {
    const chosen = choices.find(([value]) => folded(value) === folded(this.rule[key] ?? ""))?.[0];
    return select(choices, chosen, { "aria-label": `${label} ${this.of}` }, value => this.set({ [key]: value || undefined }));
  }

  /** A tag of the items, which the rule cannot do without. */
  tag() {
    const tags = tagNames(draft, "items");
    return tags.length > 0
      ? this.choice("tag", this.#tagChoices(tags, ""), "Grouping")
      : make("span", { class: "missing" }, `(first give the ${nouns().items} times, or a fact such as “day: Mon”)`);
  }

  /**
   * A tag that the rule may go by, if there is any.
   * @param {Side} side
   * @param {string} without
   * @param {string} opening What stands before the tag's name.
   */
  optionalTag(side, without, opening) {
    const choices = this.#tagChoices(tagNames(draft, side), opening);
    return choices.length > 0 ? [" ", this.choice("tag", [["", without], ...choices], "Grouping")] : [];
  }

  /**
   * The rule's own tag is shown even if nobody has it any more.
   * @param {string[]} tags
   * @param {string} opening
   * @returns {[string, string][]}
   */
  #tagChoices(tags, opening) {
    const { tag } = this.rule;
    const all = tag === undefined || tags.some(each => folded(each) === folded(tag)) ? tags : [...tags, tag];
    return all.map(each => [each, opening + each]);
  }

  /**
   * Sizes and the lengths of times are two measures only where there are sizes. Otherwise both mean the times.
   * @param {string} counted
   */
  measure(counted) {
    /** @type {[string, string][]} */
    const hours = hasSizes(draft)
      ? [
          ["size", "hours, or other size"],
          ["hours", "hours by the clock"],
        ]
      : [[this.rule.measure === "hours" ? "hours" : "size", "hours"]];
    return this.choice("measure", [["count", counted], ...hours], "Measure");
  }

  bending() {
    const input = make("input", { type: "checkbox", checked: this.rule.soft, "aria-label": `Rule ${this.index + 1} may bend` });
    input.addEventListener("change", () => this.set({ soft: input.checked || undefined }));
    return make("label", { class: "bend", title: "It is broken only where it must be, and the result lists where." }, input, "may bend");
  }
}
