// The SQL editor: a text area over a coloured copy of its text.

import { find, make } from "./page.js";
import { tokens } from "./script.js";

const LONGEST_COLOURED = 50000;
const KEYWORD = new RegExp(`^(${`all and as asc between by case cast collate create cross default
  delete desc distinct drop else end except exists filter foreign from group having if in index
  insert intersect into is join key left like limit materialized not null offset on or order over
  partition pragma primary recursive references select set table temp then union update using values
  view when where with`.split(/\s+/).join("|")})$`, "i");
const OUR_CALL = /^(tree_\w+|all_trees|random_trees|grow_sequence)$/i;

const area = find("sql", HTMLTextAreaElement);
const colours = find("colours", HTMLPreElement);

function colour() {
  const copy = new DocumentFragment();
  if (area.value.length > LONGEST_COLOURED) copy.append(area.value);
  else {
    for (const { kind, text } of tokens(area.value)) {
      const style = KEYWORD.test(text) ? "keyword" : OUR_CALL.test(text) ? "call" : kind;
      copy.append(["word", "space", "other"].includes(style) ? text : make("span", style, text));
    }
  }
  colours.replaceChildren(copy, "\n"); // or a last, empty line would take no room
}

area.addEventListener("input", colour);

export const editor = {
  get text() {
    return area.value;
  },
  set text(sql) {
    area.value = sql;
    colour();
    area.parentElement?.scrollTo(0, 0);
  },
};
