import { FAILED, NONE, PAUSED, STABLE } from "../codes.js";
import { isTurnOver, startTurn } from "../memory/work.js";
import { Domains } from "./domains.js";
import { runSource } from "./images.js";
import { runLink } from "./links.js";
import { collectIfDue } from "./nodes.js";

/** Runs image groups and links until nothing is due, or `work` is spent. */
export function propagate(domains: Domains, work: i32): i32 {
  startTurn(work);
  let outcome = STABLE;
  while (
    outcome === STABLE &&
    domains.fixedSources.size + domains.openSources.size + domains.dueLinks.size > 0
  ) {
    collectIfDue();
    if (!runNext(domains)) outcome = FAILED;
    else if (isTurnOver()) outcome = PAUSED;
  }
  return outcome;
}

function runNext(domains: Domains): bool {
  if (domains.fixedSources.size + domains.openSources.size === 0) {
    domains.runningLink = domains.lastLink = domains.dueLinks.take();
    const holds = runLink(domains, domains.network.links[domains.runningLink]);
    domains.runningLink = NONE;
    return holds;
  }
  const source = domains.fixedSources.size > 0 ? domains.fixedSources.take() : domains.openSources.take();
  domains.runningSource = source;
  const isConsistent = runSource(domains, source);
  domains.slots[source].isUnsent = 0;
  domains.runningSource = NONE;
  return isConsistent;
}

/** After `propagate` was abandoned: makes what was running due again. */
export function reschedule(domains: Domains): void {
  if (domains.runningSource !== NONE) domains.openSources.add(domains.runningSource);
  if (domains.runningLink !== NONE) domains.dueLinks.add(domains.runningLink);
  domains.runningSource = domains.runningLink = NONE;
}

/** The link that ran last, if one has since this was last asked. */
export function takeLastLink(domains: Domains): i32 {
  const link = domains.lastLink;
  domains.lastLink = NONE;
  return link;
}
