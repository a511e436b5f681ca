import chapter from "../../examples/chapter.js?raw";
import crew from "../../examples/crew.js?raw";
import fano from "../../examples/fano.js?raw";
import golfers from "../../examples/golfers.js?raw";
import kirkman from "../../examples/kirkman.js?raw";
import rectangles from "../../examples/rectangles.js?raw";
import steiner from "../../examples/steiner.js?raw";
import wedding from "../../examples/wedding.js?raw";

export interface Example {
  readonly id: string;
  readonly title: string;
  readonly source: string;
}

export const FROM_LINK: Example = {
  id: "link",
  title: "From a link",
  source: "// A model that you open from a shared link is kept here.\n",
};

export const EXAMPLES: readonly Example[] = [
  { id: "chapter", title: "Example 17.14", source: chapter },
  { id: "fano", title: "The Fano plane", source: fano },
  { id: "steiner", title: "Steiner system S(2,3,9)", source: steiner },
  { id: "kirkman", title: "Kirkman's schoolgirls", source: kirkman },
  { id: "golfers", title: "Social golfers", source: golfers },
  { id: "crew", title: "The best crew", source: crew },
  { id: "wedding", title: "Wishes at a wedding", source: wedding },
  { id: "rectangles", title: "No rectangles (never ends)", source: rectangles },
  FROM_LINK,
];

export const FIRST_EXAMPLE: Example = EXAMPLES[1];
