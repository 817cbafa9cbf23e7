// Numbers as people type them into cells.

const LAST_RANK = 1000;

/**
 * A number, 0 for blank, and NaN for anything else. 1,234 could be read two ways, so it is neither.
 * @param {string} [text]
 */
export function pointsIn(text = "") {
  const plain = text.trim();
  return /^(\d*([.,]\d*)?|\d+(\.\d+)?e[-+]?\d+)$/.test(plain) && !/^[1-9]\d{0,2},\d{3}$/.test(plain)
    ? Number(plain.replace(",", "."))
    : Number.NaN;
}

/**
 * The same for an amount, which may be negative.
 * @param {string} [text]
 */
export const amountIn = (text = "") => (/^\s*[-−]\S/.test(text) ? -pointsIn(text.trim().slice(1)) : pointsIn(text));

/**
 * The same for a rank.
 * @param {string} [text]
 */
export const rankIn = (text = "") => (/^\s*\d*\s*$/.test(text) && Number(text) <= LAST_RANK ? Number(text) : Number.NaN);

/**
 * @param {import("../types.js").Settings} settings
 * @returns {import("../types.js").Amounts | undefined}
 */
export const amountsOf = ({ costs, money }) => (costs ? "costs" : money === "values" ? "money" : undefined);
