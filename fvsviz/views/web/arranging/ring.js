// @ts-check
// A loop as a ring with its factors' other members around it, and a factor amid its members.

/** @import { Cover, Loop, Point } from "../types.js" */

/**
 * @typedef {object} Ring
 * @property {Map<number, Point>} places Of the vertices.
 * @property {Map<number, Point>} squares Of the factors.
 * @property {number} leftOut Members for which there was no room.
 */

const FANS = [5, 8, 11]; // places in each arc round a factor on the ring
const ONE_CIRCLE = 60; // members of a factor; more fill a disc
const MOST_MEMBERS = 2000;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Clockwise from the top. @param {number} angle @param {number} radius @returns {Point} */
const polar = (angle, radius, [x, y] = [0, 0]) => [x + radius * Math.sin(angle), y + radius * Math.cos(angle)];

/** The factor on each leg of a loop, or -1. A loop of another cover numbers them otherwise. @param {Cover} cover @param {Loop} loop */
export function factorsAlong(cover, { vertices, factors = [] }) {
  return vertices.map((u, i) => {
    const v = vertices[(i + 1) % vertices.length];
    return [u, v].every((w) => cover.factorsOf(w).includes(factors[i])) ? factors[i] : cover.shared(u, v);
  });
}

/** @param {Cover} cover @param {Loop} loop @returns {Ring} */
export function loopRing(cover, loop) {
  const arc = (2 * Math.PI) / loop.vertices.length;
  const places = new Map(loop.vertices.map((v, i) => [v, polar(i * arc, 1)]));
  const [squares, unplaced] = [new Map(), new Set()];
  const reach = Math.min(0.5, Math.max(0.14, 0.55 * arc));
  factorsAlong(cover, loop).forEach((a, i) => {
    if (a < 0 || squares.has(a)) return;
    const angle = (i + 0.5) * arc;
    squares.set(a, polar(angle, 1));
    const others = [...cover.membersOf(a)].filter((v) => !places.has(v));
    FANS.forEach((room, row) => {
      const radius = reach * (1 + 0.5 * row);
      const opening = Math.min(2.2, (0.85 * arc * (1 + radius)) / radius);
      const fan = others.splice(0, room);
      const gap = opening / Math.max(fan.length, 3);
      fan.forEach((v, j) => places.set(v, polar(angle + (j - (fan.length - 1) / 2) * gap, radius, squares.get(a))));
    });
    for (const v of others) unplaced.add(v);
  });
  return { places, squares, leftOut: [...unplaced].filter((v) => !places.has(v)).length };
}

/** @param {Cover} cover @param {number} factor @returns {Ring} */
export function factorRing(cover, factor) {
  const members = [...cover.membersOf(factor).subarray(0, MOST_MEMBERS)];
  const place = (/** @type {number} */ i) =>
    members.length <= ONE_CIRCLE
      ? polar((2 * Math.PI * (i + 0.5)) / members.length, 1)
      : polar(i * GOLDEN_ANGLE, Math.sqrt(i + 4));
  return {
    places: new Map(members.map((v, i) => [v, place(i)])),
    squares: new Map([[factor, [0, 0]]]),
    leftOut: cover.sizes[factor] - members.length,
  };
}
