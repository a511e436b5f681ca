// node annealer.js PEOPLE SIZE ROUNDS MS: a plain swap annealer, which prints its best rounds.
const [n, size, roundCount, ms] = process.argv.slice(2).map(Number);
const groups = Math.ceil(n / size);
const [HOT, COLD] = [0.5, 0.1];

let state = 88_172_645;
function random() {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return (state >>> 2) / 2 ** 30;
}
const below = (bound) => Math.floor(random() * bound);

// Seat s of a round is at table s mod groups.
const seats = new Int32Array(roundCount * n);
const met = new Int32Array(n * n);
let cost = 0;

function count(first, seat, by) {
  const person = seats[first + seat];
  for (let other = seat % groups; other < n; other += groups) {
    if (other === seat) continue;
    const mate = seats[first + other];
    met[person * n + mate] += by;
    met[mate * n + person] += by;
  }
}

function changeAt(first, seat, newcomer) {
  const [old, fresh] = [seats[first + seat] * n, newcomer * n];
  let change = 0;
  for (let other = seat % groups; other < n; other += groups)
    if (other !== seat) change += met[fresh + seats[first + other]] - met[old + seats[first + other]] + 1;
  return change;
}

for (let first = 0; first < seats.length; first += n) {
  for (let seat = 0; seat < n; seat++) {
    const other = below(seat + 1);
    seats[first + seat] = seats[first + other];
    seats[first + other] = seat;
  }
  for (let seat = 0; seat < n; seat++) count(first, seat, 1);
}
for (let pair = 0; pair < met.length; pair++) {
  met[pair] /= 2;
  cost += (met[pair] * (met[pair] - 1)) / 4;
}

const best = seats.slice();
let bestCost = cost;

function anneal(temperature) {
  for (let step = 0; step < 10_000; step++) {
    const first = below(roundCount) * n;
    const a = below(n);
    const b = below(n);
    if (a % groups === b % groups) continue;
    const own = seats[first + a];
    const other = seats[first + b];
    const change = changeAt(first, a, other) + changeAt(first, b, own);
    if (change > 0 && random() >= Math.exp(-change / temperature)) continue;
    count(first, a, -1);
    count(first, b, -1);
    seats[first + a] = other;
    seats[first + b] = own;
    count(first, a, 1);
    count(first, b, 1);
    cost += change;
    if (cost >= bestCost) continue;
    bestCost = cost;
    best.set(seats);
  }
}

const started = performance.now();
for (let done = 0; done < 1 && bestCost > 0; done = (performance.now() - started) / ms)
  anneal(HOT * (COLD / HOT) ** done);

const upTo = (length) => Array.from({ length }, (_, at) => at);
const tableOf = (round, table) =>
  upTo(n).flatMap((seat) => (seat % groups === table ? best[round * n + seat] + 1 : []));
console.log(
  JSON.stringify(upTo(roundCount).map((round) => upTo(groups).map((table) => tableOf(round, table)))),
);
