// Chooses a propagator's code by its kind, which is cheaper than a virtual call.

import { BY_CLAUSE, BY_LITERAL, BY_PROPAGATOR } from "../codes.js";
import { List } from "../memory/tables.js";
import { report } from "../memory/work.js";
import { Literal, Reason } from "./bits.js";
import { arena, HEADER } from "./clauses.js";
import * as host from "./host.js";
import { explainLinear, Linear, propagateLinear, wakeLinear } from "./linear.js";
import { explainScan, NarrowScan, updateScan } from "./narrow-scan.js";
import { explainOverlap, Overlap, OverlapRow, propagateOverlap, wakeOverlapRow } from "./overlap.js";
import { causes, Kind, newPropagator, Propagator, propagatorBehind } from "./propagator.js";
import { explainRegular, Regular, wakeRegular } from "./regular.js";
import { propagateWideScan, WideScan } from "./wide-scan.js";

@unmanaged
class InJavaScript extends Propagator {
  index: i32;
}

export function addHostPropagator(index: i32): Propagator {
  const propagator = newPropagator<InJavaScript>(Kind.InJavaScript);
  propagator.index = index;
  return propagator;
}

/** A literal that it subscribed to with this hint became true. Returns false on failure. */
export function wake(propagator: Propagator, hint: i32): bool {
  const kind = propagator.kind;
  if (kind === Kind.NarrowScan) return updateScan(changetype<NarrowScan>(propagator), hint, hint);
  if (kind === Kind.Linear) return wakeLinear(changetype<Linear>(propagator), hint);
  if (kind === Kind.OverlapRow) return wakeOverlapRow(changetype<OverlapRow>(propagator), hint);
  if (kind === Kind.Regular) return wakeRegular(changetype<Regular>(propagator), hint);
  return host.wake(changetype<InJavaScript>(propagator).index, hint);
}

/** Infers what it can. Returns false on failure. */
export function run(propagator: Propagator): bool {
  const kind = propagator.kind;
  if (kind === Kind.Linear) return propagateLinear(changetype<Linear>(propagator));
  if (kind === Kind.WideScan) return propagateWideScan(changetype<WideScan>(propagator));
  if (kind === Kind.NarrowScan) {
    const scan = changetype<NarrowScan>(propagator);
    return updateScan(scan, 0, scan.length - 1);
  }
  if (kind === Kind.Overlap) propagateOverlap(changetype<Overlap>(propagator));
  if (kind !== Kind.InJavaScript) return true;
  const isConsistent = host.propagate(changetype<InJavaScript>(propagator).index);
  // Its work went straight to the meter, so less of the turn is left.
  report();
  return isConsistent;
}

/** The true literals for which `literal` was inferred when the trail had `position` entries. Valid until the next call. */
export function explain(literal: Literal, reason: Reason, hint: i32, position: i32): List<Literal> {
  const source = reason >>> 2;
  causes.length = 0;
  if ((reason & 3) === BY_LITERAL) causes.push(source);
  else if ((reason & 3) === BY_CLAUSE) {
    for (let at = source + HEADER, end = at + arena[source]; at < end; at++)
      if (arena[at] !== literal) causes.push(arena[at] ^ 1);
  } else if ((reason & 3) === BY_PROPAGATOR) {
    const propagator = propagatorBehind(reason);
    const kind = propagator.kind;
    if (kind === Kind.Overlap) explainOverlap(changetype<Overlap>(propagator), literal, hint);
    else if (kind === Kind.Linear) explainLinear(changetype<Linear>(propagator), literal, hint, position);
    else if (kind === Kind.NarrowScan)
      explainScan(changetype<NarrowScan>(propagator), literal, hint, position);
    else if (kind === Kind.Regular) explainRegular(changetype<Regular>(propagator), hint, position);
    else host.explain(changetype<InJavaScript>(propagator).index, literal, hint, position);
  }
  return causes;
}
