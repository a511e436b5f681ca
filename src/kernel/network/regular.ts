// An automaton unfolded along a row of letters. It keeps the states that lie on a way to acceptance, and removes
// each symbol that is on none. A change is carried up and down only while states keep dying.
import { NEVER } from "../codes.js";
import { LIST_BYTES, List, Records, shifted, Table } from "../memory/tables.js";
import { spend } from "../memory/work.js";
import { bitOf, Literal, values } from "./bits.js";
import { causes, Kind, newPropagator, Propagator, subscribe } from "./propagator.js";
import { infer, setCell, wasTrue } from "./store.js";

const NO_WAY = -1;

/** States and symbols are numbered along the whole row. */
@unmanaged
export class Move {
  from: i32;
  to: i32;
  symbol: i32;
}

/** Where the parts of one position start. Its states are those before its letter, and start at a whole word. */
@unmanaged
export class Position {
  firstMove: i32;
  firstSymbol: i32;
  firstWord: i32;
}

@unmanaged
export class Regular extends Propagator {
  length: i32;
  /** Two more than the letters. These three are shared by all rows with one automaton. */
  positions: Records<Position>;
  moves: Records<Move>;
  positionOfSymbol: Table<i32>;
  /** By symbol: "the letter is this one". */
  literals: Table<Literal>;
  /** Cells, with a bit for each state or symbol that is known to be on no way. */
  deadStates: Table<i32>;
  deadSymbols: Table<i32>;
}

/** Sets of states and of symbols, for the work in hand. */
const found = changetype<List<i32>>(memory.data(LIST_BYTES, 4));
const reached = changetype<List<i32>>(memory.data(LIST_BYTES, 4));
const symbols = changetype<List<i32>>(memory.data(LIST_BYTES, 4));

function has(set: Table<i32>, item: i32): i32 {
  return (set[item >> 5] >>> item) & 1;
}

function addIf(set: Table<i32>, item: i32, condition: i32): void {
  set[item >> 5] |= condition << item;
}

function clear(set: Table<i32>, from: i32, to: i32): void {
  for (let at = from; at < to; at++) set[at] = 0;
}

/** Every move must be on some way to acceptance. That each letter is one of its symbols must be posted beside it. */
export function addRegular(
  positions: Records<Position>,
  moves: Records<Move>,
  positionOfSymbol: Table<i32>,
  literals: Table<Literal>,
  length: i32,
): Regular {
  const regular = newPropagator<Regular>(Kind.Regular);
  const end = positions[length + 1];
  regular.length = length;
  regular.positions = positions;
  regular.moves = moves;
  regular.positionOfSymbol = positionOfSymbol;
  regular.literals = literals;
  regular.deadStates = Table.make<i32>(end.firstWord);
  regular.deadSymbols = Table.make<i32>((end.firstSymbol >> 5) + 1);
  for (let word = 0; word < end.firstWord; word++) regular.deadStates[word] = -1;
  for (let index = 0; index < end.firstMove; index++) {
    regular.deadStates[moves[index].from >> 5] &= ~(1 << moves[index].from);
  }
  regular.deadStates[end.firstWord - 1] = ~1;
  spend(end.firstMove >> 3);
  found.reserve(end.firstWord);
  reached.reserve(end.firstWord);
  symbols.reserve(end.firstSymbol);
  for (let symbol = 0; symbol < end.firstSymbol; symbol++) subscribe(literals[symbol] ^ 1, regular, symbol);
  return regular;
}

const LOST_BEFORE = 1;
const LOST_AFTER = 2;
const FAILURE = -1;

/** Positions to revise. */
const due = changetype<List<i32>>(memory.data(LIST_BYTES, 4));

export function wakeRegular(regular: Regular, symbol: i32): bool {
  if (has(regular.deadSymbols, symbol)) return true;
  due.length = 0;
  due.push(regular.positionOfSymbol[symbol]);
  while (due.length > 0) {
    const at = due.pop();
    // On the way it takes in symbols that have yet to wake it, so it can lose states on either side.
    const lost = revise(regular, at);
    if (lost === FAILURE) return false;
    if (lost & LOST_BEFORE && at > 0) due.push(at - 1);
    if (lost & LOST_AFTER && at + 1 < regular.length) due.push(at + 1);
  }
  return true;
}

/** Drops what no live move of one position uses. Returns on which sides states were lost. */
function revise(regular: Regular, at: i32): i32 {
  const here = regular.positions[at];
  const next = shifted(here, 1);
  const dead = regular.deadStates;
  const literals = regular.literals;
  clear(found.items, here.firstWord, shifted(here, 2).firstWord);
  clear(symbols.items, here.firstSymbol, next.firstSymbol);
  spend(2 + ((next.firstMove - here.firstMove) >> 3));
  let isAnyLive = 0;
  for (let index = here.firstMove; index < next.firstMove; index++) {
    const move = regular.moves[index];
    if (has(dead, move.from) | has(dead, move.to) || values[literals[move.symbol]] < 0) continue;
    addIf(found.items, move.from, 1);
    addIf(found.items, move.to, 1);
    symbols[move.symbol] = isAnyLive = 1;
  }
  if (!isAnyLive) return infer(NEVER, regular.reason(), NO_WAY) ? 0 : FAILURE;
  for (let symbol = here.firstSymbol; symbol < next.firstSymbol; symbol++) {
    if (symbols[symbol] || has(regular.deadSymbols, symbol)) continue;
    const word = regular.deadSymbols.from(symbol >> 5);
    setCell(changetype<usize>(word), word[0] | (1 << symbol));
    if (!infer(literals[symbol] ^ 1, regular.reason(), symbol)) return FAILURE;
  }
  let lost = 0;
  for (let word = here.firstWord; word < shifted(here, 2).firstWord; word++) {
    if (dead[word] === ~found[word]) continue;
    setCell(changetype<usize>(dead.from(word)), ~found[word]);
    lost |= word < next.firstWord ? LOST_BEFORE : LOST_AFTER;
  }
  return lost;
}

/** How a symbol stands in an explanation. */
const ALLOWED = 0;
const RULED_OUT = 1;
/** By the root, or by supposing another at its position, so it needs no cause. */
const IMPOSSIBLE = 2;
const BLAMED = 3;

/** As `explainScan`: supposes the symbol, and blames only the false ones that would open a way. */
export function explainRegular(regular: Regular, hint: i32, position: i32): void {
  const end = regular.positions[regular.length];
  const moves = regular.moves;
  const literals = regular.literals;
  const live = found.items;
  spend(end.firstSymbol + (end.firstMove >> 2));
  for (let symbol = 0; symbol < end.firstSymbol; symbol++) {
    const absent = literals[symbol] ^ 1;
    if (hint !== NO_WAY && regular.positionOfSymbol[symbol] === regular.positionOfSymbol[hint])
      symbols[symbol] = symbol === hint ? ALLOWED : IMPOSSIBLE;
    else if (!wasTrue(absent, position)) symbols[symbol] = ALLOWED;
    else symbols[symbol] = bitOf(absent).level === 0 ? IMPOSSIBLE : RULED_OUT;
  }
  clear(live, 0, end.firstWord);
  live[end.firstWord] = 1;
  for (let index = end.firstMove - 1; index >= 0; index--) {
    const move = moves[index];
    addIf(live, move.from, has(live, move.to) & i32(symbols[move.symbol] === ALLOWED));
  }
  clear(reached.items, 0, end.firstWord + 1);
  reached[0] = 1;
  for (let here = regular.positions[0]; here !== end; here = shifted(here, 1)) {
    const next = shifted(here, 1);
    for (let index = here.firstMove; index < next.firstMove; index++) {
      const move = moves[index];
      if (has(reached.items, move.from) & has(live, move.to) && symbols[move.symbol] === RULED_OUT)
        symbols[move.symbol] = BLAMED;
    }
    blame(literals, here.firstSymbol, next.firstSymbol, position);
    for (let index = here.firstMove; index < next.firstMove; index++) {
      const move = moves[index];
      addIf(reached.items, move.to, has(reached.items, move.from) & i32(symbols[move.symbol] < IMPOSSIBLE));
    }
  }
}

/** For the symbols of one position. Where its letter was known, that one cause stands for several. */
function blame(literals: Table<Literal>, from: i32, to: i32, position: i32): void {
  const before = causes.length;
  for (let symbol = from; symbol < to; symbol++)
    if (symbols[symbol] === BLAMED) causes.push(literals[symbol] ^ 1);
  if (causes.length - before < 2) return;
  for (let known = from; known < to; known++) {
    if (!wasTrue(literals[known], position)) continue;
    causes.length = before;
    causes.push(literals[known]);
    for (let symbol = from; symbol < to; symbol++) if (symbol !== known) symbols[symbol] = IMPOSSIBLE;
    return;
  }
}
