import { primeFactors } from "../bounds/conditions.js";

export function isPrimePower(q: number): boolean {
  return new Set(primeFactors(q)).size === 1;
}

/** The field with q elements. An element is a polynomial, written as the digits of a number in base p. */
export class Field {
  readonly prime: number;
  readonly degree: number;
  /** The powers of a generator of the non-zero elements, and their logarithms. */
  private readonly powers: number[] = [];
  private readonly logarithms: number[] = [];

  constructor(readonly order: number) {
    const factors = primeFactors(order);
    this.prime = factors[0];
    this.degree = factors.length;
    // Tries each value for x^degree until the powers of x run through every non-zero element.
    for (let reduction = 1; this.powers.length !== order - 1; reduction++) {
      this.powers.length = 0;
      let power = 1;
      do {
        this.powers.push(power);
        const overflow = Math.floor((power * this.prime) / order);
        power = (power * this.prime) % order;
        for (let times = 0; times < overflow; times++) power = this.add(power, reduction);
      } while (power !== 1 && this.powers.length < order);
    }
    for (const [exponent, power] of this.powers.entries()) this.logarithms[power] = exponent;
  }

  /** The generator to this power, which may be negative. */
  power(exponent: number): number {
    return this.powers.at(exponent % (this.order - 1)) as number;
  }

  /** `exponent` is positive. */
  raise(a: number, exponent: number): number {
    return a === 0 ? 0 : this.power(this.logarithms[a] * exponent);
  }

  add(a: number, b: number): number {
    if (this.prime === 2) return a ^ b;
    let sum = 0;
    for (let place = 1; place < this.order; place *= this.prime)
      sum += ((Math.floor(a / place) + Math.floor(b / place)) % this.prime) * place;
    return sum;
  }

  multiply(a: number, b: number): number {
    return a === 0 || b === 0 ? 0 : this.power(this.logarithms[a] + this.logarithms[b]);
  }

  /** `b` is not zero. */
  divide(a: number, b: number): number {
    return a === 0 ? 0 : this.power(this.logarithms[a] - this.logarithms[b]);
  }
}
