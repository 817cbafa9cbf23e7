// The page's entry point. The parts load once the jobs and the last division are there, so none of them has to wait.
import { loadJobs } from "./jobs/jobs.js";
import { startIfSupported } from "./support.js";

startIfSupported(async () => {
  const { openLast } = await import("./model/divisions.js");
  await Promise.all([loadJobs(), openLast()]);
  await import("./page.js");
});
