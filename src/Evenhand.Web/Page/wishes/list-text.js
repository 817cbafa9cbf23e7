// Lists as people write them in a note or a message.

/**
 * A line without its bullet, box or number.
 * @param {string} line
 */
export const withoutBullet = line => line.replace(/^\s*(?:[-*+–—]\s+|[•◦▪●○·☐☑✓]\s*|\(?\d{1,3}[.)]\s+)?(?:\[[ x]?\]\s+)?/i, "").trim();

/** @param {string} text */
const linesIn = text =>
  text
    .split(/\r?\n|\r/)
    .map(withoutBullet)
    .filter(line => line);

/**
 * The names in a plain list, which has one a line and may have headings. Lines that mostly part into fields are a table, and no list.
 * @param {string} text
 */
export function namesIn(text) {
  const isHeading = (/** @type {string} */ line) => line.trim().endsWith(":");
  const lines = linesIn(text).filter(line => !isHeading(line));
  const parted = lines.filter(line => /[,;|]|(\s[\d.]+){2}$/.test(line));
  const hasBullets = text.split("\n").every(line => !line.trim() || isHeading(line) || withoutBullet(line) !== line.trim());
  const isTable = lines.some(line => line.includes("\t")) || (!hasBullets && parted.length * 2 > lines.length && lines.length > 1);
  if (isTable || lines.length === 0 || /^\s*[{#]/.test(text)) return undefined;
  return lines.length === 1
    ? lines[0]
        .split(/[,;]/)
        .map(name => name.trim())
        .filter(name => name)
    : lines;
}

/**
 * What each person wants, if every line reads like "Anna: sofa, lamp". A colon between digits is part of a time.
 * @param {string} text
 */
export function answersIn(text) {
  const matches = linesIn(text).map(line => line.match(/^([^:,;\t{"#]*\p{L}[^:,;\t]*?)\s*(?:(?<!\d):|:(?!\d))([^\t]*)$/u));
  const lines = matches.flatMap(match =>
    match
      ? [
          {
            name: match[1],
            items: match[2]
              .split(/[,;]/)
              .map(item => item.trim())
              .filter(item => item),
          },
        ]
      : [],
  );
  return lines.length === matches.length && lines.some(line => line.items.length > 0) ? lines : undefined;
}
