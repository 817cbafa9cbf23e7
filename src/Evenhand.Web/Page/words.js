// How the page speaks: in the words of the job, and never of flags or JSON.

/** The command's side tables, as the page offers them. */
const TABLES = { agents: "people", items: "items" };

/**
 * The keys of instance JSON that a message may ask to leave out, as the page's rules say them.
 * @type {Record<string, string>}
 */
const RULES = {
  spare: "that some may be left over",
  envyFree: "against envy",
  worstOff: "that puts the worst off first",
  onlyWanted: "that people get only what they asked for",
  rescale: "that everyone's numbers count alike",
};

/**
 * A name as it is compared and searched for.
 * @param {string} text
 */
export const folded = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replace(/\s+/g, " ").trim();

/**
 * What a division is called, though it may have no title.
 * @param {import("./types.js").Draft} draft
 */
export function titleOf({ title, source, items }) {
  const names = items.map(item => item.name);
  return title.trim() || source?.name || list(names, 3) || "Untitled";
}

/** @param {string} text */
export const capital = text => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * @param {number} number
 * @param {string} one
 * @param {string} many
 */
export const count = (number, one, many) => `${number.toLocaleString("en")} ${number === 1 ? one : many}`;

/**
 * @param {string[]} names
 * @param {number} [most]
 */
export function list(names, most = 8) {
  const shown = names.length > most ? [...names.slice(0, most), `${names.length - most} more`] : names;
  return new Intl.ListFormat("en-GB").format(shown);
}

/**
 * A message of the command's, without its advice on flags and without places in the JSON that the page wrote.
 * @param {string} message
 */
export function plain(message) {
  const sentences = message
    .replace(/^(the )?instance(, lines? \d+( and \d+)?)?(, character \d+)?: /, "")
    .replace(
      /an --(agents|items) table/,
      (_, /** @type {"agents" | "items"} */ table) =>
        `a file of ${TABLES[table]} that you add to the rules, or click each name in the wishes to type it`,
    )
    .replace(/ \(--[^()]*\)/g, "")
    .replace(/Leave out (\w+)/g, (whole, key) => (Object.hasOwn(RULES, key) ? `Switch off the rule ${RULES[key]}` : whole))
    .split(/(?<=[.?]) (?=[A-Z])/);
  const kept = sentences.filter(sentence => !/(^|\s)--[a-z]/.test(sentence));
  return kept.join(" ").replace(/^[a-z](?![\w-]*\.\w)/, first => first.toUpperCase());
}
