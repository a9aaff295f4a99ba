// Each step as a plain sentence from the run's own numbers, and the pseudo-code whose line it is.

import { count, element, number, shorten, vertices } from "./dom.js";
import { percent } from "./run.js";

const NAMED = 3; // pruned vertices that are listed by name

function name(moment, v) {
  return element("b", {}, element("bdi", {}, shorten(moment.graph.labels[v], 28)));
}

function list(items) {
  return items.flatMap((item, i) => (i ? [i < items.length - 1 ? ", " : " and ", item] : [item]));
}

function loops({ run, removals }) {
  const [left, kind] = [run.curves.loops[removals], run.onFactors ? "long loop" : "loop"];
  return left ? `${count(left, kind)} ${left === 1 ? "is" : "are"} left` : `No ${kind} is left`;
}

function largest({ pieces, run }) {
  return `The largest piece has ${vertices(pieces.largest)}, ${pieces.largest > run.cap ? "over" : "within"} the cap of ${number(run.cap)}.`;
}

/** The sentence that the run's algorithm declares, with this step's figures put in. */
function reason(moment) {
  const { run, index, current: v } = moment;
  const probability = run.chosenProbability(index);
  const figures = {
    score: () => number(run.chooser(index).scores[index - 1]),
    probability: () => percent(probability),
    neighbours: () => count(moment.graph.neighbours(v).filter((u) => !moment.absent[u]).length, "neighbour"),
    ties: () =>
      count(
        run.cover.factorsOf(v).filter((a) => run.factorExit[a] >= index).length,
        run.onFactors ? "factor" : "neighbour",
      ),
    priced: () => (run.costed ? " for its cost" : ""),
    rival: () => (run.protected.length ? "unprotected vertex" : "vertex"),
  };
  const sentence = (probability < 0.1 && run.words.unsure) || run.words.reason;
  return `: ${sentence.replace(/\{(\w+)\}/g, (_, figure) => figures[figure]())}`;
}

function fallout(moment) {
  const { pruned, run, index } = moment;
  let factors = 0;
  for (let a = -1; run.onFactors && (a = run.factorExit.indexOf(index, a + 1)) >= 0;) factors++;
  if (!pruned.length)
    return [factors ? `That prunes ${count(factors, "factor")} but no vertex.` : "That prunes nothing."];
  const named = [pruned.length > 1 ? "vertices " : "vertex ", ...list(pruned.map((v) => name(moment, v)))];
  return [
    "That prunes ",
    ...(pruned.length > NAMED ? [vertices(pruned.length)] : named),
    factors ? `, with ${count(factors, "factor")}.` : ".",
  ];
}

const SENTENCES = {
  decimation(moment) {
    const { run, index, current, graph } = moment;
    if (!index) {
      if (run.untilCap) return [`Nothing is removed yet. ${largest(moment)}`];
      const whose = run.onFactors ? "factor graph's" : "network's";
      return [
        `Pruning leaves ${number(run.curves.core[0])} of the ${vertices(graph.n)} in the ${whose} 2-core. ${loops(moment)} to break.`,
      ];
    }
    if (current === undefined) {
      const outcome = run.untilCap ? largest(moment) : `${loops(moment)}.`;
      return [`${run.name} is done after ${count(run.order.length, "removal")}. ${outcome}`];
    }
    const choice = run.chooser(index)
      ? [`${run.name} removes vertex `, name(moment, current), reason(moment)]
      : ["You remove vertex ", name(moment, current)];
    return [...choice, ". ", ...(run.untilCap ? [largest(moment)] : [...fallout(moment), ` ${loops(moment)}.`])];
  },

  trees(moment) {
    const { run, current, pieces } = moment;
    if (current === undefined)
      return [`${run.name} needs ${run.cuts.length ? "no more cuts" : "no cut"}. ${largest(moment)}`];
    const roots = new Set(
      moment.graph
        .neighbours(current)
        .filter((u) => !moment.absent[u])
        .map((u) => pieces.root[u]),
    );
    const before = [...roots].reduce((sum, root) => sum + pieces.sizes[root], 1);
    const effect = roots.size > 1 ? `splits it in ${number(roots.size)}` : "makes it smaller";
    return [
      `A piece of ${vertices(before)} is too large. Removing vertex `,
      name(moment, current),
      ` ${effect}. ${largest(moment)}`,
    ];
  },

  reinsertion(moment) {
    const { run, current, made } = moment;
    const out = made.decimation.length + made.trees.length - made.reinsertion.length;
    const left = `${vertices(out)} ${out === 1 ? "stays" : "stay"} removed.`;
    if (current === undefined)
      return [
        `${run.phases.includes("reinsertion") ? "No more vertices fit back" : `${run.name} puts nothing back`}. ${left}`,
      ];
    const size = `: the piece that it makes has ${vertices(moment.pieceSize(current))}, within the cap of ${number(run.cap)}. `;
    return ["Vertex ", name(moment, current), " is put back", size, left];
  },

  refinement({ run, absent, unrefined }) {
    const added = absent.reduce((sum, gone, v) => sum + (gone > unrefined[v]), 0);
    const freed = absent.reduce((sum, gone, v) => sum + (gone < unrefined[v]), 0);
    if (!added && !freed) return [run.refined ? "Refinement found nothing better." : "This run was not refined."];
    return [`Refinement puts ${vertices(freed)} back and removes ${count(added, "other")} instead.`];
  },

  answer(moment) {
    const { run, graph, pieces } = moment;
    const removed =
      run.answer.length <= NAMED ? [" (", ...list(Array.from(run.answer, (v) => name(moment, v))), ")"] : [];
    const amount = element("b", {}, `${number(run.answer.length)} of ${vertices(graph.n)}`);
    return [
      "The answer: removing ",
      amount,
      ...(run.answer.length ? removed : []),
      ` leaves ${count(pieces.count, "piece")}. ${largest(moment)}`,
    ];
  },
};

/** Text and elements. */
export function narrate(moment) {
  return SENTENCES[moment.phase](moment);
}

/** The lines of the pictured runs' pseudo-code, as { text, lit }. A line that two runs share stands once. */
export function pseudoCode(moments) {
  const lines = new Map();
  const add = (rank, text, lit) => lines.set(text, { rank, text, lit: lit || Boolean(lines.get(text)?.lit) });
  for (const { run, phase, index, current } of moments) {
    const moving = (name) => phase === name && current !== undefined;
    const starting = phase === "decimation" && !index;
    const waiting = phase === "decimation" && index > 0 && current === undefined;
    if (run.untilCap) {
      add(1, "while a piece is over the cap:", starting || waiting);
      add(1, `  ${run.words.code}`, moving("decimation"));
    } else {
      add(0, "prune to the 2-core", starting);
      add(2, "while the core is not empty:", waiting);
      const byUser = moving("decimation") && !run.chooser(index);
      if (run.given) add(3, "  remove the one you chose; prune", byUser);
      add(3, `  ${run.words.code}; prune`, moving("decimation") && !byUser);
      add(4, "while a piece is over the cap: cut it", phase === "trees");
    }
    if (run.phases.includes("reinsertion")) add(5, "while a removed vertex fits: put it back", phase === "reinsertion");
    if (run.refined) add(6, "trade removed vertices for fewer", phase === "refinement");
    add(7, "return the removed vertices", phase === "answer");
  }
  return [...lines.values()].sort((one, other) => one.rank - other.rank);
}
