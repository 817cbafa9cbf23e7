// Lists as people write them in a note or a message.

/**
 * A line without its bullet, box or number. Word's bullets come as private characters, or as an "o" and a tab.
 * @param {string} line
 */
export const withoutBullet = line =>
  line.replace(/^\s*(?:[-*+–—]\s+|[•◦▪●○·‣■➢☐☑✓\uf0a7\uf0b7\uf0d8]\s*|o\t|\(?\d{1,3}[.)]\s+)?(?:\[[ x]?\]\s+)?/i, "").trim();

/** @param {string} line */
const hasBullet = line => withoutBullet(line) !== line.trim();

/** @param {string} line */
const isHeading = line => line.trim().endsWith(":");

/** @param {string} text */
const writtenLines = text => text.split(/[\r\n]+/).filter(line => withoutBullet(line));

/** @param {string} text */
export const linesIn = text => writtenLines(text).map(withoutBullet);

/**
 * The names in a plain list, which has one a line and may have headings. Lines that mostly part into fields are a table, and no list.
 * @param {string} text
 */
export function namesIn(text) {
  const lines = linesIn(text).filter(line => !isHeading(line));
  const isParted = (/** @type {string} */ line) => /[,;|]|(\s[\d.]+){2}$/.test(line);
  const parted = lines.filter(isParted);

  // A bare first line is a title, or a name whose bullet was not copied, so it stays.
  const hasBullets = writtenLines(text).every((line, place) => hasBullet(line) || isHeading(line) || (place === 0 && !isParted(line)));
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
 * What each person wants, if every line reads like "Anna: sofa, lamp". A colon between digits is part of a time, and a heading above
 * bullets is nobody.
 * @param {string} text
 */
export function answersIn(text) {
  const [first = "", ...rest] = writtenLines(text);
  const hasTitle = isHeading(first) && !hasBullet(first) && rest.every(hasBullet);
  const matches = linesIn(text)
    .slice(hasTitle ? 1 : 0)
    .map(line => line.match(/^([^:,;\t{"#]*\p{L}[^:,;\t]*?)\s*(?:(?<!\d):|:(?!\d))([^\t]*)$/u));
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
