import { toDot } from "../../../src/bdd/dot.js";
import { counted, grouped } from "../../../src/common/figures.js";
import { groupBy } from "../../../src/common/lists.js";
import { type Diagram, nameOfBit } from "../../../src/search/tracing/stepper.js";
import type { Drawing, Subject } from "../protocol.js";
import type { Lockstep } from "./lockstep.js";

/** More than this is slow to lay out, and nobody could read it. */
const MAX_NODES = 400;
/** In a larger diagram, the arrows to 0 hide all the others. */
const MAX_NODES_WITH_ZERO = 16;

const STYLE = [
  'graph [bgcolor="transparent", ranksep=0.28, nodesep=0.22];',
  'node [shape=box, style=rounded, fontname="Helvetica", fontsize=11, height=0.3, width=0.3, margin="0.09,0.03"];',
  "edge [arrowsize=0.55];",
];

export function drawingOf({ tracks, frames }: Lockstep, frame: number, subject: Subject): Drawing {
  if ("variable" in subject) {
    const track = tracks[subject.side];
    const variable = track.stepper.variables[subject.variable];
    const flat = track.domainAt(frames[frame][subject.side], variable.index);
    return draw({ flat, labelOf: (level: number): string => nameOfBit(variable, level) });
  }
  const { stepper } = tracks[0];
  const diagram = stepper.diagramOf(stepper.constraints[subject.constraint]);
  return diagram
    ? draw(diagram)
    : { caption: "This constraint is too large for one diagram, so Fano splits it." };
}

function draw({ flat, labelOf }: Diagram): Drawing {
  const nodes = [...flat.levels.keys()].slice(2);
  const size = counted(nodes.length, "node");
  if (nodes.length > MAX_NODES)
    return {
      caption: `This diagram has ${size}, and is too large to draw. The limit is ${grouped(MAX_NODES)}.`,
    };
  const hasZero = nodes.length <= MAX_NODES_WITH_ZERO;
  const [opening, ...lines] = toDot(flat, labelOf).trimEnd().split("\n");
  const body = lines.slice(0, -1).filter((line) => hasZero || !/^ *(n\d+ -> )?n0\b/.test(line));
  const ranks = Array.from(
    groupBy(nodes, (node) => flat.levels[node]).values(),
    (rank) => `{ rank=same; ${rank.map((node) => `n${node};`).join(" ")} }`,
  );
  const zero = hasZero ? "" : " Arrows to 0 are left out.";
  return {
    dot: [opening, ...STYLE, ...body, ...ranks, "}"].join("\n"),
    caption: `${size}. Follow a solid arrow for yes and a dashed one for no. Each path to 1 is allowed.${zero}`,
  };
}
