import { draft } from "../model/draft.js";

/**
 * The name of a download: the title, and this ending.
 * @param {string} ending
 */
export const fileName = ending => `${draft.title.replace(/[^\p{L}\p{N}]+/gu, " ").trim() || "division"}${ending}`;
