import { FAILED, NONE, PAUSED, STABLE } from "../codes.js";
import { isTurnOver, startTurn } from "../memory/work.js";
import { addOpenSource, Domains, startSweep } from "./domains.js";
import { runSource } from "./images.js";
import { runLink } from "./links.js";
import { DOWNWARDS, UPWARDS } from "./network.js";
import { collectIfDue } from "./nodes.js";

/** Runs image groups and links until nothing is due, or `work` is spent. */
export function propagate(domains: Domains, work: i32): i32 {
  startTurn(work);
  while (isAnySourceDue(domains) || domains.dueLinks.size > 0) {
    collectIfDue();
    if (!(isAnySourceDue(domains) ? runNextSource(domains) : runNextLink(domains))) return FAILED;
    if (isTurnOver()) return PAUSED;
  }
  return STABLE;
}

function isAnySourceDue(domains: Domains): bool {
  return domains.fixedSources.size + domains.rising.size + domains.falling.size > 0;
}

function runNextLink(domains: Domains): bool {
  domains.runningLink = domains.lastLink = domains.dueLinks.take();
  const holds = runLink(domains, domains.network.links[domains.runningLink]);
  domains.runningLink = NONE;
  return holds;
}

function runNextSource(domains: Domains): bool {
  const source = domains.fixedSources.size > 0 ? domains.fixedSources.take() : nextInSweep(domains);
  domains.runningSource = source;
  const isConsistent = runSource(domains, source);
  if (!isConsistent) domains.slots[source].unsent = 0;
  domains.runningSource = NONE;
  return isConsistent;
}

function nextInSweep(domains: Domains): i32 {
  while (true) {
    const isRising = domains.direction === UPWARDS;
    const source = isRising
      ? domains.rising.takeFrom(domains.position)
      : domains.falling.takeUpTo(domains.position);
    if (source !== NONE) {
      domains.position = source;
      return source;
    }
    startSweep(domains, isRising ? DOWNWARDS : UPWARDS);
  }
}

/** After `propagate` was abandoned: makes what was running due again. */
export function reschedule(domains: Domains): void {
  if (domains.runningSource !== NONE) addOpenSource(domains, domains.runningSource);
  if (domains.runningLink !== NONE) domains.dueLinks.add(domains.runningLink);
  domains.runningSource = domains.runningLink = NONE;
}

/** The link that ran last, if one has since this was last asked. */
export function takeLastLink(domains: Domains): i32 {
  const link = domains.lastLink;
  domains.lastLink = NONE;
  return link;
}
