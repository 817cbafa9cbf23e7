// The plain questions that a file can raise, and the parameters that each answer stands for.

/** @typedef {{ text: string, answers: [string, string[][]][] }} Question */

/**
 * @param {import("../types.js").Doubt} doubt
 * @returns {Question | undefined}
 */
export function questionOf({ question, options = [] }) {
  const [label] = options;
  const said = label === "blank" ? "an empty cell" : `“${label}”`;
  const asking = (/** @type {string} */ text, /** @type {string} */ key, /** @type {Record<string, string>} */ values) =>
    /** @type {Question} */ ({ text, answers: Object.entries(values).map(([answer, value]) => [answer, [[key, value]]]) });
  switch (question) {
    case "numbers":
      return asking("Is 1 the best?", "numbers", { "Yes, these are ranks": "ranks", "No, higher is better": "points" });
    case "order":
      return {
        text: "Does the order of each ranking count?",
        answers: [
          ["Yes, keep the order", [["numbers", "ranks"]]],
          ["No, the first three are simply wanted", [["top", "3"]]],
        ],
      };
    case "no":
      return {
        text: `Does ${said} mean that someone cannot?`,
        answers: [
          ["Yes, they cannot", [["conflict", label]]],
          ["No, they only do not mind", [["accept", label]]],
        ],
      };
    case "negatives":
      return asking("What does a negative number mean?", "negatives", {
        "It is only lower": "shift",
        "The same as 0": "zero",
        "They cannot": "conflict",
      });
    case "sameName":
      return asking("Are two rows of one name one person?", "sameName", {
        "Yes, the later row counts": "later",
        "No, they are two": "separate",
      });
    case "sheet":
      return asking("Which sheet holds the wishes?", "sheet", Object.fromEntries(options.map(sheet => [sheet, sheet])));
    case "transpose":
      return {
        text: "What does each row stand for?",
        answers: [
          ["An item", [["transpose", "true"]]],
          ["A person", [["layout", "grid"]]],
        ],
      };
    case "headerRow":
      return asking("Is the first row a header?", "headerRow", { "Yes, it names the items": "1", "No, it holds answers": "0" });
    case "layout":
      return {
        text: "What does each row stand for?",
        answers: [
          ["A person and an item, with no header", [["layout", "list"]]],
          [
            "The same, below a header",
            [
              ["layout", "list"],
              ["headerRow", "1"],
            ],
          ],
          ["All of a person's answers", [["layout", "grid"]]],
        ],
      };
    default:
      return undefined;
  }
}
