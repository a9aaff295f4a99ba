// A finished run, and its state at any place on the timeline. A state depends on that place alone, never on the way there.

import { breakupOf } from "./analysis/breakup.js";
import { number } from "./dom.js";
import { load } from "./loading.js";
import { Moment } from "./moment.js";
import { PHASES } from "./timeline.js";

export async function loadRun(graph, entries, id) {
  const entry = entries.find((each) => each.id === id);
  if (!entry?.steps) return null;
  const [steps, curves, cover, parent] = await Promise.all([
    load(entry.steps),
    load(entry.curves),
    graph.cover(entry.cover),
    entry.parent && loadRun(graph, entries, entry.parent),
  ]);
  return new Run({ ...entry, ...steps, address: entry.steps, graph, cover, curves, parent });
}

export function percent(probability) {
  if (probability < 0.0005) return "under 0.1%";
  if (probability > 0.9995) return "over 99.9%";
  return `${(100 * probability).toFixed(probability >= 0.995 || probability < 0.01 ? 1 : 0)}%`;
}

class Run {
  constructor(fields) {
    Object.assign(this, fields);
    this.moves = { decimation: this.order, trees: this.cuts, reinsertion: this.returned };
    const { order, cuts, returned, refined } = this;
    this.lengths = {
      decimation: order.length,
      trees: cuts.length,
      reinsertion: returned.length,
      refinement: Number(refined),
      answer: 1,
    };
  }

  equals(other) {
    return ["id", "title", "address", "cover", "refined"].every((name) => this[name] === other?.[name]);
  }

  /** The run that chose the vertex of a decimation step, which for a what-if may be the one that it left; null if the user did. */
  chooser(step) {
    if (step > this.given) return this;
    return this.parent && step < this.given ? this.parent.chooser(step) : null;
  }

  /** The probability with which the vertex of a step was chosen, or NaN. */
  chosenProbability(step) {
    return this.passesMessages ? 1 / (1 + Math.exp(-this.chooser(step)?.scores[step - 1])) : NaN;
  }

  /** Each vertex's removal probability as it stood after so many removals; null if none were kept. */
  probabilities(removals) {
    const snapshot = this.beliefSteps.findLastIndex((step) => step <= removals);
    if (snapshot < 0) return this.parent?.probabilities(removals) ?? null;
    const values = new Float32Array(this.graph.n).fill(NaN);
    for (let v = 0, at = this.beliefStarts[snapshot]; v < values.length; v++) {
      if (this.vertexExit[v] > this.beliefSteps[snapshot]) values[v] = this.beliefs[at++] / 255;
    }
    return values;
  }

  /** The moves of each phase that are made at a place. */
  made({ phase, index }) {
    const order = (name) => PHASES.indexOf(name) - PHASES.indexOf(phase);
    const made = (name) => this.moves[name].subarray(0, order(name) < 0 ? Infinity : order(name) > 0 ? 0 : index);
    return Object.fromEntries(Object.keys(this.moves).map((name) => [name, made(name)]));
  }

  progress(place) {
    const { decimation, trees, reinsertion } = this.made(place);
    const isFinal = PHASES.indexOf(place.phase) >= PHASES.indexOf("refinement");
    return { removed: decimation.length + trees.length, returned: reinsertion.length, isFinal };
  }

  at(place, timeline) {
    return new RunMoment(this, place, timeline);
  }
}

class RunMoment extends Moment {
  constructor(run, { phase, index }, timeline) {
    super(run.graph, run.cover, new Uint8Array(run.graph.n));
    Object.assign(this, { run, phase, index, timeline });
    this.made = run.made(this);
    this.removals = this.made.decimation.length;
    this.current = run.moves[phase]?.[index - 1];
    this.isFinal = run.progress(this).isFinal;
    for (const v of this.made.decimation) this.absent[v] = 1;
    for (const v of this.made.trees) this.absent[v] = 1;
    for (const v of this.made.reinsertion) this.absent[v] = 0;
    if (this.isFinal) {
      this.unrefined = this.absent;
      this.absent = new Uint8Array(run.graph.n);
      for (const v of run.answer) this.absent[v] = 1;
    }
  }

  get pieces() {
    return (this.knownPieces ??= breakupOf(this.run).pieces(this.run.progress(this)));
  }

  /** Whether the 2-core is what this step is about. */
  get isAboutCore() {
    return this.phase === "decimation" && !this.run.untilCap;
  }

  /** The core that the decimation works on. Later phases leave it as the decimation did. */
  get core() {
    const within = (exits) => {
      const flags = new Uint8Array(exits.length);
      for (let i = 0, now = this.removals; i < exits.length; i++) flags[i] = (now - exits[i]) >>> 31;
      return flags;
    };
    return (this.knownCore ??= { vertices: within(this.run.vertexExit), factors: within(this.run.factorExit) });
  }

  /** The vertices that fell out of the core in this step. */
  get pruned() {
    if (this.knownPruned) return this.knownPruned;
    const { vertexExit } = this.run;
    this.knownPruned = [];
    if (this.phase !== "decimation" || this.current === undefined) return this.knownPruned;
    for (let v = 0; v < vertexExit.length; v++)
      if (vertexExit[v] === this.index && v !== this.current) this.knownPruned.push(v);
    return this.knownPruned;
  }

  get probabilities() {
    return (this.knownProbabilities ??= this.run.probabilities(this.removals));
  }

  facts(node) {
    const { run } = this;
    const { vertex: v, factor } = node;
    const stateless =
      this.phase === "decimation" || this.absent[v]
        ? super.facts(node)
        : super.facts(node).filter(([name]) => name !== "State");
    const exit = v === undefined ? run.factorExit[factor] : run.vertexExit[v];
    const pruning = exit > run.order.length ? [] : [["Pruned", exit ? `at step ${number(exit)}` : "from the start"]];
    if (v === undefined) return [...stateless, ...pruning];
    const steps = Object.keys(run.moves).map((phase) => {
      const index = run.moves[phase].indexOf(v) + 1;
      return index && this.timeline.step({ phase, index });
    });
    const [chosen, cut, returned] = steps;
    const probability = this.core.vertices[v]
      ? this.probabilities?.[v]
      : chosen && this.absent[v]
        ? run.chosenProbability(chosen)
        : NaN;
    return [
      ...stateless,
      ...(Number.isFinite(probability) ? [["Probability", percent(probability)]] : []),
      ...(chosen && chosen === exit ? [] : pruning),
      ...(chosen || cut ? [["Removed", `at step ${number(chosen || cut)}`]] : []),
      ...(returned ? [["Put back", `at step ${number(returned)}`]] : []),
      ...(run.protected.includes(v)
        ? [["Protected", "yes"]]
        : [["In the answer", run.answer.includes(v) ? "yes" : "no"]]),
    ];
  }

  /** The colouring that a choice in the player's menu means at this moment. */
  colouring(choice) {
    const { run, phase, graph } = this;
    if (choice === "cluster" || choice === "component") return { kind: choice };
    if (this.isFinal) return { kind: "component" };
    if (phase !== "decimation" || run.untilCap) return { kind: "cap", cap: run.cap, returned: this.made.reinsertion };
    if (choice === "state") return { kind: "state" };
    const scale = { kind: "scale", coreOnly: true };
    if (this.probabilities) {
      return {
        ...scale,
        title: "Removal probability",
        term: "removal probability",
        values: this.probabilities,
        limits: [0, 1],
      };
    }
    const values = Float32Array.from(this.core.vertices, (inCore, v) => inCore && this.coreDegree(v));
    const most = values.reduce((most, value) => Math.max(most, value), 3);
    const title = `${run.cover === graph.edges ? "Neighbours" : "Factors"} in the core`;
    return { ...scale, title, values, limits: [2, most] };
  }
}
