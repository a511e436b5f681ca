// Preloaded into the command. It kills the process while it is replacing a checkpoint that has some parts done.
const fs = require("node:fs");

// A clock that goes by calls makes saves frequent, and the moment of the crash the same on any machine.
let now = 0;
performance.now = () => (now += 20);

const { renameSync } = fs;
fs.renameSync = (draft, path) => {
  const [stage] = fs.existsSync(path) ? JSON.parse(fs.readFileSync(path, "utf8")).checkpoint.stages : [];
  if (stage?.done.length > 0 && (stage.count !== "0" || stage.designs.length > 0))
    process.kill(process.pid, "SIGKILL");
  renameSync(draft, path);
};
