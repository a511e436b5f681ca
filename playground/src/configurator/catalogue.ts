import { type Constraint, type IntExpression, Model, type SetVar, sum } from "../../../src/index.js";

/** In euros. A bicycle has one of each part, and any of the extras. */
const PRICES = {
  Style: { city: 300, touring: 450, road: 600, gravel: 550, mountain: 650, cargo: 1100 },
  Frame: { steel: 0, aluminium: 80, carbon: 700, titanium: 1200 },
  Gears: { "single speed": 0, hub: 180, derailleur: 120, electronic: 650 },
  Drive: { chain: 0, belt: 140 },
  Brakes: { rim: 0, "cable disc": 60, "hydraulic disc": 150 },
  Tyres: { narrow: 0, medium: 10, wide: 30, knobbly: 50 },
  Motor: { none: 0, hub: 600, "mid-drive": 1100 },
  Colour: { black: 0, red: 0, green: 20, silver: 40 },
  Extras: { mudguards: 35, rack: 45, basket: 25, "child seat": 90, dynamo: 110, suspension: 260 },
};

type PartName = keyof typeof PRICES;

export interface Part {
  readonly name: string;
  readonly variable: SetVar<string>;
  readonly options: readonly string[];
  readonly takesOne: boolean;
}

export const model: Model = new Model();

export const PARTS: readonly Part[] = Object.entries(PRICES).map(([name, prices]) => {
  const [options, takesOne] = [Object.keys(prices), name !== "Extras"];
  return {
    name,
    options,
    takesOne,
    variable: model.setVar({ subsetOf: options, size: takesOne ? 1 : undefined, name }),
  };
});

export const price: IntExpression = sum(
  PARTS.map(({ name, variable }) => variable.weight(PRICES[name as PartName])),
);

function is<Name extends PartName>(
  part: Name,
  ...options: (keyof (typeof PRICES)[Name] & string)[]
): Constraint {
  const { variable } = PARTS.find(({ name }) => name === part) as Part;
  return variable.isDisjointFrom(options).not();
}

export const RULES: Readonly<Record<string, Constraint>> = {
  "A belt needs hub gears or a single speed": is("Drive", "belt").implies(is("Gears", "hub", "single speed")),
  "A road bicycle has narrow or medium tyres, and no hub gears": is("Style", "road").implies(
    is("Tyres", "narrow", "medium").and(is("Gears", "hub").not()),
  ),
  "A mountain bicycle has knobbly tyres and suspension": is("Style", "mountain").implies(
    is("Tyres", "knobbly").and(is("Extras", "suspension")),
  ),
  "A cargo bicycle has a motor, wide tyres, and a steel or aluminium frame": is("Style", "cargo").implies(
    is("Motor", "none")
      .not()
      .and(is("Tyres", "wide"), is("Frame", "steel", "aluminium")),
  ),
  "Rim brakes suit no motor, and no wide or knobbly tyres": is("Brakes", "rim").implies(
    is("Motor", "none").and(is("Tyres", "narrow", "medium")),
  ),
  "A hub motor leaves no room for hub gears or a dynamo": is("Motor", "hub").implies(
    is("Gears", "hub").or(is("Extras", "dynamo")).not(),
  ),
  "A carbon frame carries no rack or basket": is("Frame", "carbon").implies(
    is("Extras", "rack", "basket").not(),
  ),
  "A child seat needs a rack": is("Extras", "child seat").implies(is("Extras", "rack")),
  "Titanium is always silver": is("Frame", "titanium").implies(is("Colour", "silver")),
};

model.add(Object.values(RULES));
