// What a suite may need, and the Debian package that has it.
import { execute } from "./process.js";

function tool(name, debian, probe, input) {
  const isPresent = () => {
    try {
      execute(probe, { input });
      return true;
    } catch {
      return false;
    }
  };
  return { name, debian, isPresent };
}

export const GNU_TIME = tool("GNU time", "time", ["time", "-f", "%M", "true"]);
export const MINIZINC = tool("minizinc", "minizinc", ["minizinc", "--version"]);
export const GECODE = tool("fzn-gecode", "flatzinc", ["fzn-gecode", "-help"]);
export const C_COMPILER = tool("cc", "gcc", ["cc", "--version"]);
export const BUDDY = tool("BuDDy", "libbdd-dev", ["cc", "-fsyntax-only", "-xc", "-"], "#include <bdd.h>\n");

/** Optional, and not in Debian. */
export const CHUFFED = tool("fzn-chuffed", undefined, ["sh", "-c", "command -v fzn-chuffed"]);

export const GIT = tool("git", "git", ["git", "--version"]);
