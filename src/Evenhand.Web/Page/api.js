// What the page asks of Evenhand's handlers. A refusal becomes an error in plain words.
/** @import { Instance, Line, Problem, Reading, Result } from "./types.js" */
import { post } from "./transport.js";
import { plain } from "./words.js";

const LARGEST_BODY = 32 * 2 ** 20;
const UNMEETABLE = 422;

export class Refusal extends Error {
  /**
   * @param {Problem} problem
   * @param {string} [opening]
   */
  constructor(problem, opening = "") {
    super(opening + (plain(problem.detail) || "That does not work with this file."));
    this.problem = problem;
  }
}

/**
 * @param {string} route
 * @param {string[][]} parameters
 * @param {Blob | object} content
 * @param {(line: Line) => void} [onLine]
 */
export async function ask(route, parameters, content, onLine) {
  const body = content instanceof Blob ? content : new Blob([JSON.stringify(content)]);
  if (body.size > LARGEST_BODY)
    throw new Error("That is more than 32 MB, which is too large for the page. The evenhand command takes far larger files.");
  const response = await post(route, new URLSearchParams(parameters), body, onLine);
  if (!response.ok) throw new Refusal(await response.json());
  return response;
}

/**
 * @param {Blob | Instance} file
 * @param {string[][]} parameters
 * @returns {Promise<Reading>}
 */
export const read = async (file, parameters) => (await ask("read", parameters, file)).json();

/**
 * @param {string} format
 * @param {object} review
 */
export const exportAs = (format, review) => ask("export", [["format", format]], review);

/**
 * @param {Instance} instance
 * @param {string[][]} parameters
 * @param {(gap: number) => void} onProgress
 * @returns {Promise<Result>}
 */
export async function solve(instance, parameters, onProgress) {
  /** @type {Line} */
  let last = {};
  await ask("solve/live", parameters, instance, line => {
    last = line;
    if (line.progress) onProgress(line.progress.gap);
  });
  if (last.problem) throw new Refusal(last.problem, last.problem.status === UNMEETABLE ? "The rules cannot all be met. " : "");
  if (!last.result) throw new Error("The connection ended before the result came. Press Divide again.");
  return last.result;
}
