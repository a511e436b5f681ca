import type { Consistency } from "../../search/run/settings.js";

/** Each is clear on a light page and on a dark one. */
export const LEVEL_COLOURS: Readonly<Record<Consistency, string>> = {
  bounds: "#e07b28",
  card: "#c2a014",
  lex: "#1fa396",
  "length-lex": "#a56de2",
  domain: "#3f7fe8",
  learning: "#dc5f9b",
  auto: "#868c96",
};
