// @ts-check
// The shapes of what the modules hand to each other.

/** @typedef {Uint8Array | Uint16Array | Int32Array} Integers */
/** @typedef {[number, number]} Point */
/** @typedef {CanvasRenderingContext2D} Context */
/** @typedef {{ vertex?: number, factor?: number }} Node */
/** @typedef {{ vertices: number[], factors: number[] }} Loop */

/**
 * @typedef {object} Cover Factors with their members, and vertices with their factors.
 * @property {number} n
 * @property {number} count
 * @property {Integers} sizes
 * @property {Int32Array} starts
 * @property {Integers} members
 * @property {Int32Array} vertexStarts
 * @property {Int32Array} factors
 * @property {Uint8Array} inks
 * @property {string[]} [names]
 * @property {(factor: number) => Integers} membersOf
 * @property {(vertex: number) => Int32Array} factorsOf
 * @property {(one: number, other: number) => number} shared
 */

/**
 * @typedef {object} Graph
 * @property {string} name
 * @property {string[]} labels
 * @property {number} n
 * @property {number} nEdges
 * @property {Integers} ends
 * @property {Cover} edges
 * @property {Int32Array} degrees
 * @property {Int32Array} byDegree
 */

/**
 * @typedef {object} Layout Positions with y pointing up. The centre `x`, `y` is in the scene, where y points down.
 * @property {Float32Array} positions
 * @property {number} x
 * @property {number} y
 * @property {number} width
 * @property {number} height
 * @property {number} spacing
 * @property {number} version Rises when the positions change.
 * @property {boolean} [isFixed] Whether it is made afresh at each step, so that nothing can be dragged.
 * @property {() => void} measure
 */

/**
 * @typedef {object} Region What a scene shows: all of the network if `vertices` is null.
 * @property {Layout} layout
 * @property {Int32Array | null} vertices
 * @property {Map<number, Point>} [squares] The only factors of `cover` to show, with their places.
 * @property {Cover} [cover]
 */

/**
 * @typedef {object} Pieces The components. One member of each, its root, stands for it.
 * @property {Int32Array} root
 * @property {Int32Array} sizes At the roots, and 0 elsewhere.
 * @property {number} count
 * @property {number} largest
 * @property {Uint8Array} [inks] At the roots, where they must agree with the chart of the break-up.
 */

/** @typedef {{ vertices: Uint8Array, factors: Uint8Array }} Core */

/**
 * @typedef {object} Moment
 * @property {Graph} graph
 * @property {Cover} factorGraph
 * @property {Uint8Array} absent
 * @property {Core} core
 * @property {Pieces} pieces
 */

/**
 * @typedef {object} Entry Of a legend.
 * @property {string} text
 * @property {number} [ink]
 * @property {number[]} [inks]
 * @property {number} [shape]
 * @property {number[]} [dashes]
 * @property {number} [amount]
 * @property {string} [term]
 */

/**
 * @typedef {object} Marks What a pane points out.
 * @property {Loop | null} [loop]
 * @property {number} [loopInk]
 * @property {Loop[]} [loops]
 * @property {number[][]} [folded]
 * @property {number[]} [pruned]
 * @property {number} [current]
 */

/** @typedef {{ moment: Moment, inks: Uint8Array, shapes: Uint8Array, legend: Entry[] }} Look */

/** @typedef {{ width: number, height: number, scale: number, dx: number, dy: number }} View */

export {};
