/** An edge or a literal. In both, 0 is false, 1 is true, and the last bit negates. */
export type Bit = number;

/** The gates that circuits are built from. */
export interface Logic {
  all(parts: readonly Bit[]): Bit;
  any(parts: readonly Bit[]): Bit;
  ite(condition: Bit, whenTrue: Bit, whenFalse: Bit): Bit;
  xor(a: Bit, b: Bit): Bit;
}
