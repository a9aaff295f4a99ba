// @ts-check
// The shortest long loop through each link of a 2-core, as `graph/loop_lengths.py` finds it. It is found here too,
// since it depends on the step.

import { once, strideFor } from "./work.js";

/** @import { Core, Cover, Loop } from "../types.js" */

const EXACT_UP_TO = 100_000; // links
const SAMPLE = 10_000; // links of a larger core

/** A search from both ends of a link. Factor a is its node n + a. */
class Search {
  turn = 0;

  /** @param {Cover} cover */
  constructor(cover) {
    this.cover = cover;
    const nodes = cover.n + cover.count;
    /** Who reached each node: the turn for the vertex's side, and its negative for the factor's. */
    this.seen = new Int32Array(nodes);
    this.parent = new Int32Array(nodes);
    this.queues = [new Int32Array(nodes), new Int32Array(nodes)];
    /** The factor of each link. */
    this.owners = new Int32Array(cover.members.length);
    for (let a = 0; a < cover.count; a++) this.owners.fill(a, cover.starts[a], cover.starts[a + 1]);
  }

  /** The nodes round the shortest loop through a link, from its vertex to its factor. @param {Core} core @param {number} link */
  around(core, link) {
    const { cover, seen, parent, queues } = this;
    const { n } = cover;
    const ends = [cover.members[link], n + this.owners[link]];
    const [done, found, marks] = [
      [0, 0],
      [1, 1],
      [++this.turn, -this.turn],
    ];
    ends.forEach((node, side) => {
      queues[side][0] = node;
      seen[node] = marks[side];
      parent[node] = ends[1 - side];
    });
    while (done[0] < found[0] && done[1] < found[1]) {
      const side = Number(found[1] - done[1] < found[0] - done[0]);
      const [queue, mark, last] = [queues[side], marks[side], found[side]];
      const isVertex = queue[done[side]] < n;
      const [starts, near] = isVertex ? [cover.vertexStarts, cover.factors] : [cover.starts, cover.members];
      const [inCore, own, shift] = isVertex ? [core.factors, 0, n] : [core.vertices, n, 0];
      for (; done[side] < last; done[side]++) {
        const node = queue[done[side]];
        for (let i = starts[node - own]; i < starts[node - own + 1]; i++) {
          const next = near[i] + shift;
          if (!inCore[near[i]] || seen[next] === mark || next === parent[node]) continue;
          if (seen[next] === -mark) return side ? this.join(next, node, ends) : this.join(node, next, ends);
          seen[next] = mark;
          parent[next] = node;
          queue[found[side]++] = next;
        }
      }
    }
    return [];
  }

  /** @param {number} one On the vertex's side. @param {number} other On the factor's. @param {number[]} ends */
  join(one, other, ends) {
    const [out, back] = [one, other].map((node, side) => {
      const path = [node];
      while (node !== ends[side]) path.push((node = this.parent[node]));
      return path;
    });
    return [...out.reverse(), ...back];
  }
}

/** @type {(cover: Cover) => Search} */
const searchOf = once((cover) => new Search(cover));

/** The lengths so far. They are measured in a scattered order, so that at any time they are a fair sample. */
export class Lengths {
  /** For each length, its number of links and the first of them. @type {Map<number, { links: number, first: number }>} */
  found = new Map();
  measured = 0;
  links = 0;
  isDone = false;

  /** @param {Cover} cover @param {Core} core */
  constructor(cover, core) {
    this.cover = cover;
    this.core = core;
    this.steps = this.measure();
  }

  *measure() {
    const { core, found } = this;
    const { members } = this.cover;
    const search = searchOf(this.cover);
    const links = linksInCore(search.owners, members, core);
    const stride = strideFor((this.links = links.length));
    const wanted = links.length > EXACT_UP_TO ? SAMPLE : links.length;
    for (let i = 0; this.measured < wanted; i = (i + stride) % links.length) {
      const length = search.around(core, links[i]).length / 2;
      const entry = found.get(length) ?? { links: 0, first: links[i] };
      entry.links++;
      if (length) found.set(length, entry);
      this.measured++;
      yield;
    }
    this.isDone = true;
  }

  /** @returns {[number, number][]} */
  get counts() {
    return [...this.found].map(([length, { links }]) => [length, links]);
  }

  /** A loop of a length that was found, by default the longest. @returns {Loop | null} */
  loop(length = Math.max(0, ...this.found.keys())) {
    const entry = this.found.get(length);
    if (!entry) return null;
    const { n } = this.cover;
    const nodes = searchOf(this.cover).around(this.core, entry.first);
    return { vertices: nodes.filter((id) => id < n), factors: nodes.filter((id) => id >= n).map((id) => id - n) };
  }
}

/** @param {Int32Array} owners @param {Cover["members"]} members @param {Core} core */
function linksInCore(owners, members, { vertices, factors }) {
  const links = new Int32Array(members.length);
  let used = 0;
  for (let link = 0; link < members.length; link++)
    if (factors[owners[link]] && vertices[members[link]]) links[used++] = link;
  return links.subarray(0, used);
}
