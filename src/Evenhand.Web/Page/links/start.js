// The entry point of the page on which people reply.
import { loadJobs } from "../jobs/jobs.js";
import { startIfSupported } from "../support.js";

startIfSupported(async () => {
  const [{ showForm }] = await Promise.all([import("./replying.js"), loadJobs()]);
  await showForm();
});
