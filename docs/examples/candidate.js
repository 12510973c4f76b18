#!/usr/bin/env node
// A candidate for Node.js 18 or later, with no dependencies: Algorithms 1-4, whole covers and
// local queries. It follows docs/algorithms.md and speaks docs/protocol.md.
//
//     setcover-lca conform -- node docs/examples/candidate.js        the tape "seed"
//     setcover-lca conform -- node docs/examples/candidate.js ask    the tape "ask"

"use strict";

const fs = require("node:fs");

/** first, first + 1, ..., last */
function range(first, last) {
  return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
}

/** Remembers a function whose arguments are integers. */
function memoize(compute) {
  const known = new Map();
  return (...args) => {
    const key = args.join();
    if (!known.has(key)) known.set(key, compute(...args));
    return known.get(key);
  };
}

/** Whether at least `wanted` items pass. It stops as soon as it knows, which saves probes. */
function atLeast(wanted, items, passes) {
  let missing = wanted;
  for (let index = 0; missing > 0 && missing <= items.length - index; index++) {
    if (passes(items[index])) missing--;
  }
  return missing <= 0;
}

function least(ids) {
  return ids.reduce((a, b) => (a < b ? a : b));
}

const distinct = (ids) => [...new Set(ids)];

// Parameters

// Math.log2 rounds: it gives exactly 52 for 2^52 + 1. Counting binary digits does not.
const floorLog2 = (n) => n.toString(2).length - 1;
const ceilLog2 = (n) => (n === 1 ? 0 : floorLog2(n - 1) + 1);

function resolveParams(given) {
  const stages = Math.max(1, ceilLog2(given.s));
  const iterations = Math.max(1, ceilLog2(given.t));
  // A double rounds a default only above 2^53, where no count or threshold can reach it.
  const power = (exponent) => Number(BigInt(stages * iterations) ** exponent);
  return {
    stages,
    iterations,
    theta: (stage) => 2 ** (stages - stage),
    sample: given.sample ?? power(10n),
    setCap: given.set_cap ?? power(20n),
    elementCap: given.element_cap ?? power(20n),
  };
}

// Tapes

function next(state, x) {
  let z = BigInt.asUintN(64, state + (BigInt(x) + 1n) * 0x9e3779b97f4a7c15n);
  z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
  z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
  return z ^ (z >> 31n);
}

function seededCoins(params, seed) {
  const heads = (numerator, denominator, path) =>
    path.reduce(next, BigInt(seed)) * BigInt(denominator) < BigInt(numerator) << 64n;
  return {
    candidate: (i, k, set) => heads(2 ** k, 2 ** params.iterations, [1, i, k, set]),
    sampled: (i, set, element) => heads(params.sample, params.theta(i), [2, i, set, element]),
  };
}

function askedCoins() {
  return {
    candidate: (stage, iteration, set) => ask({ type: "candidate", stage, iteration, set }).heads,
    sampled: (stage, set, element) => ask({ type: "sampled", stage, set, element }).heads,
  };
}

const COINS = new Map([
  ["seed", seededCoins],
  ["ask", askedCoins],
]);

/** Tosses each coin once, and never one of probability 1. */
function makeTape(params, coins) {
  const candidate = memoize(coins.candidate);
  const sampled = memoize(coins.sampled);
  return {
    candidate: (i, k, set) => k === params.iterations || candidate(i, k, set),
    sampled: (i, set, element) => params.sample >= params.theta(i) || sampled(i, set, element),
  };
}

// The algorithms, as lists of steps
//
// Both modes run the same list. A step is an object with two questions, each asked of the state
// at the start of the step:
//
//   takes(view, set)           Is the set taken?
//   crowded(view, element)     Does a guard make this free element pretend, unless it is covered?
//
// A view shows that state through elementsOf(set), setsOf(element) and isFree(element).
// The families of the paper are never stored: within a stage a set can only stop being large, so
// the large sets of family k are just the candidates for k that are large now.

function stageSteps(algorithm, params, tape, stage) {
  const { iterations, sample, setCap, elementCap } = params;
  const theta = params.theta(stage);
  const exact = algorithm === 1; // Algorithm 1 counts every free element, not a sample.
  const never = () => false;

  // Coins come first in each test, because they cost no probes.
  const countReaches = (bound, view, set) => {
    const counted = view.elementsOf(set).filter((e) => exact || tape.sampled(stage, set, e));
    return atLeast(bound, counted, view.isFree);
  };
  const isLarge = (view, set) => countReaches(exact ? theta : Math.min(theta, sample), view, set);

  const guard = (ks, cap) => (view, element) =>
    ks.some((k) => {
      const candidates = view.setsOf(element).filter((set) => tape.candidate(stage, k, set));
      return atLeast(cap(k), candidates, (set) => isLarge(view, set));
    });

  const iterate = (k) => ({
    takes: (view, set) => tape.candidate(stage, k, set) && isLarge(view, set),
    crowded: never,
  });
  const sparsify = (ks, cap) => ({
    takes: (view, set) => countReaches(setCap, view, set),
    crowded: guard(ks, cap),
  });
  const prune = (ks, cap) => ({ takes: never, crowded: guard(ks, cap) });

  function phases() {
    const length = Math.ceil(Math.sqrt(iterations));
    const steps = [];
    for (let first = 1; first <= iterations; first += length) {
      const ks = range(first, Math.min(first + length - 1, iterations));
      steps.push(sparsify(ks, () => elementCap * 2 ** length));
      steps.push(...ks.map(iterate));
    }
    return steps;
  }

  function recursiveSplitting(first, length) {
    const last = first + length - 1;
    if (length <= Math.max(1, floorLog2(iterations))) return range(first, last).map(iterate);
    const half = Math.floor(length / 2);
    const middle = first + half;
    return [
      ...recursiveSplitting(first, half),
      prune(range(middle, last), (k) => elementCap * 2 ** (k - middle)),
      ...recursiveSplitting(middle, length - half),
    ];
  }

  const all = range(1, iterations);
  if (algorithm <= 2) return all.map(iterate);
  if (algorithm === 3) return phases();
  return [sparsify(all, (k) => elementCap * 2 ** k), ...recursiveSplitting(1, iterations)];
}

function makePlan(algorithm, params, tape) {
  return {
    steps: range(1, params.stages).flatMap((stage) => stageSteps(algorithm, params, tape, stage)),
    cleansUp: algorithm >= 3,
  };
}

// The mode "cover": run the steps on the whole instance

function wholeCover(plan, sets) {
  const elementsBySet = new Map(sets.map(({ id, elements }) => [id, distinct(elements)]));
  const setsByElement = new Map();
  for (const [id, elements] of elementsBySet) {
    for (const element of elements) {
      if (!setsByElement.has(element)) setsByElement.set(element, []);
      setsByElement.get(element).push(id);
    }
  }

  const chosen = new Set();
  const free = new Set(setsByElement.keys());
  const view = {
    elementsOf: (set) => elementsBySet.get(set),
    setsOf: (element) => setsByElement.get(element),
    isFree: (element) => free.has(element),
  };

  for (const step of plan.steps) {
    // Decide everything, and only then change the state.
    const taken = [...elementsBySet.keys()].filter((set) => step.takes(view, set));
    const crowded = [...free].filter((element) => step.crowded(view, element));
    for (const set of taken) chosen.add(set);
    for (const element of [...taken.flatMap(view.elementsOf), ...crowded]) free.delete(element);
  }

  if (plan.cleansUp) {
    const uncovered = [...setsByElement.values()].filter((ids) => !ids.some((id) => chosen.has(id)));
    for (const ids of uncovered) chosen.add(least(ids));
  }
  return [...chosen];
}

// The mode "query": work out only the part of each state that the answer depends on

function inCover(plan, queried) {
  const elementsOf = memoize((set) => distinct(ask({ type: "elements", set }).ids));
  const setsOf = memoize((element) => distinct(ask({ type: "sets", element }).ids));

  // views[r] is the state at the start of step r, counting from 0.
  const views = plan.steps.map((_, r) => ({
    elementsOf,
    setsOf,
    isFree: (element) => isFreeBefore(r, element),
  }));
  const isTakenIn = memoize((r, set) => plan.steps[r].takes(views[r], set));
  const leavesIn = memoize(
    (r, element) =>
      setsOf(element).some((set) => isTakenIn(r, set)) || plan.steps[r].crowded(views[r], element),
  );

  // Earliest step first: the earlier a step, the less of the instance it depends on.
  function isFreeBefore(r, element) {
    for (let earlier = 0; earlier < r; earlier++) {
      if (leavesIn(earlier, element)) return false;
    }
    return true;
  }

  const isTaken = (set) => plan.steps.some((_, r) => isTakenIn(r, set));
  const cleanUpPicksQueried = (element) =>
    least(setsOf(element)) === queried && !setsOf(element).some(isTaken);

  return isTaken(queried) || (plan.cleansUp && elementsOf(queried).some(cleanUpPicksQueried));
}

// The protocol. Reads and writes block, so that a probe is an ordinary call inside the recursion.

const pause = new Int32Array(new SharedArrayBuffer(4));

/** Node reports EAGAIN instead of waiting when a standard stream is non-blocking. */
function blocking(operation) {
  for (;;) {
    try {
      return operation();
    } catch (error) {
      if (error.code !== "EAGAIN") throw error;
      Atomics.wait(pause, 0, 0, 1);
    }
  }
}

// JSON.parse would round an id from 2^53 up, so such a number travels as {"digits": "…"} and
// becomes a BigInt. Each id then has one form, which Map, Set and === rely on.
function parse(line) {
  const wrap = (token) =>
    token[0] === '"' || Number.isSafeInteger(Number(token)) ? token : `{"digits":"${token}"}`;
  if (!/\d{16}/.test(line)) return JSON.parse(line);
  const wrapped = line.replace(/"(?:[^"\\]|\\.)*"|\d+/g, wrap);
  return JSON.parse(wrapped, (_, value) => (value?.digits ? BigInt(value.digits) : value));
}

function stringify(message) {
  const text = JSON.stringify(message, (_, value) =>
    typeof value === "bigint" ? `${value}n` : value,
  );
  return text.replace(/"(\d+)n"/g, "$1");
}

const chunk = Buffer.alloc(1 << 16);
let unread = Buffer.alloc(0);

/** The next message. Exits when standard input closes, even in the middle of a request. */
function receive() {
  while (!unread.includes("\n")) {
    const size = blocking(() => fs.readSync(0, chunk));
    if (size === 0) process.exit(0);
    unread = Buffer.concat([unread, chunk.subarray(0, size)]);
  }
  const end = unread.indexOf("\n");
  const line = unread.toString("utf8", 0, end);
  unread = unread.subarray(end + 1);
  return parse(line);
}

function send(message) {
  const bytes = Buffer.from(`${stringify(message)}\n`);
  for (let sent = 0; sent < bytes.length; ) sent += blocking(() => fs.writeSync(1, bytes, sent));
}

function ask(message) {
  send(message);
  return receive();
}

function respond(request, tapeKind) {
  if (request.type === "hello") {
    return {
      type: "hello",
      protocol: 1,
      algorithms: [1, 2, 3, 4],
      modes: ["cover", "query"],
      tape: tapeKind,
      constants: true,
      accepts: ["64-bit", "repeats", "large", "layout"],
    };
  }
  const params = resolveParams(request.params);
  const tape = makeTape(params, COINS.get(tapeKind)(params, request.seed));
  const plan = makePlan(request.algorithm, params, tape);
  if (request.type === "cover") return { type: "cover", sets: wholeCover(plan, request.sets) };
  if (request.type === "query") return { type: "answer", in_cover: inCover(plan, request.set) };
  throw new Error(`unknown request type: ${request.type}`);
}

function main([tapeKind = "seed", ...extra]) {
  if (!COINS.has(tapeKind) || extra.length > 0) {
    console.error("usage: node candidate.js [seed|ask]");
    process.exit(2);
  }
  for (;;) send(respond(receive(), tapeKind));
}

main(process.argv.slice(2));
