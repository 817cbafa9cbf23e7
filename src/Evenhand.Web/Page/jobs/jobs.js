// The jobs, as jobs.json defines them. JobDefinition in types.d.ts says what each key means.
/** @import { JobDefinition } from "../types.js" */

/** The job of a division for which none has been chosen. */
export const NO_JOB = "things";

/** @type {Record<string, JobDefinition>} */
export const JOBS = {};

export async function loadJobs() {
  const response = await fetch(new URL("jobs.json", import.meta.url));
  Object.assign(JOBS, await response.json());
}

/**
 * A job that this version does not know counts as none.
 * @param {string} [name]
 */
export const jobNamed = (name = NO_JOB) => JOBS[Object.hasOwn(JOBS, name) ? name : NO_JOB];
