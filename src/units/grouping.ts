// Groups units into families, in two steps. As they come, each joins a group whose first unit it is like, or starts one.
// At the end, groups are joined by their consensus, which mends what the order of arrival has split.
import { type BaseSets, classCode, SHORT_UNIT } from "./base-sets.js";
import { basicUnitOf } from "./basic-unit.js";
import { Comparison } from "./comparison.js";
import { VOTING_ROUNDS, Votes } from "./consensus.js";
import { type Effort, LikeUnits } from "./likeness.js";

const ON_ARRIVAL: Effort = { depth: 3, candidates: 2 };
const AT_THE_END: Effort = { depth: 8, candidates: 3 };
const AMONG_HEAVY: Effort = { depth: 32, candidates: 6, areFew: true };
/** Only a group whose rows have so many bases takes in others at the end. Most groups are one short row. */
export const LEAST_WEIGHT = 1000;

export class Group {
  /** The group that it has joined. */
  parent: Group | undefined;
  votes: Votes | undefined;

  /** The weight is the bases of its rows. */
  constructor(
    readonly id: number,
    public unit: BaseSets,
    public weight: number,
  ) {}

  get root(): Group {
    return this.parent?.root ?? this;
  }

  takeConsensus(): void {
    this.unit = this.votes?.consensus() ?? this.unit;
    this.votes = undefined;
  }
}

/** Groups that others may join. */
class Founders {
  readonly groups: Group[] = [];
  readonly #byClass = new Map<number, Group>();
  readonly #like: LikeUnits;

  /** Without `takesMultiples`, a short unit is found by its class alone. */
  constructor(
    effort: Effort,
    readonly takesMultiples: boolean,
  ) {
    this.#like = new LikeUnits(effort);
  }

  add(group: Group): void {
    const isShort = group.unit.length <= SHORT_UNIT;
    if (isShort) this.#byClass.set(classCode(group.unit), group);
    if (!isShort || this.takesMultiples) this.#like.add(this.groups.length, group.unit);
    this.groups.push(group);
  }

  /** The group, if any, that has taken the unit in. */
  join(unit: BaseSets, weight: number): Group | undefined {
    const group = unit.length <= SHORT_UNIT ? this.#byClass.get(classCode(unit)) : this.#vote(unit, weight);
    if (group) group.weight += weight;
    return group;
  }

  #vote(unit: BaseSets, weight: number): Group | undefined {
    const like = this.#like.find(unit);
    if (!like) return undefined;
    const group = this.groups[like.id];
    if (group.unit.length <= SHORT_UNIT) return group;
    group.votes ??= new Votes(group.unit, group.weight / group.unit.length);
    group.votes.add(this.#like.comparison, weight / unit.length);
    // Each time that a group doubles, it comes to the front of the index again.
    const hasDoubled = Math.floor(Math.log2(group.weight + weight)) > Math.floor(Math.log2(group.weight));
    if (hasDoubled && group.weight >= LEAST_WEIGHT && !this.takesMultiples) this.#like.add(like.id, group.unit);
    return group;
  }
}

export class Grouping {
  readonly #founders = new Founders(ON_ARRIVAL, false);

  /** By id. */
  get groups(): readonly Group[] {
    return this.#founders.groups;
  }

  /** The unit is kept. */
  add(unit: BaseSets, weight: number): Group {
    const joined = this.#founders.join(unit, weight);
    if (joined) return joined;
    const group = new Group(this.groups.length, unit, weight);
    this.#founders.add(group);
    return group;
  }

  /** After this, the groups without a parent are the families, and their units the consensus of their basic unit. */
  finish(): void {
    const comparison = new Comparison();
    const heavy = this.groups.filter(({ weight }) => weight >= LEAST_WEIGHT);
    const light = this.groups.filter(({ weight }) => weight < LEAST_WEIGHT);
    for (const group of heavy) {
      group.takeConsensus();
      group.unit = basicUnitOf(group.unit, comparison);
    }
    for (const group of light) group.takeConsensus();
    const voters = this.groups.map(({ unit, weight }) => ({ unit, weight }));
    // The heaviest go first, since their consensus is the best. Then the shortest do, to take in their multiples.
    const families = new Founders(AT_THE_END, true);
    for (const group of [heaviestFirst, heaviestFirst, shortestFirst]
      .reduce(joinAmong, heavy)
      .sort(heaviestFirst)
      .reverse())
      families.add(group);
    for (const group of light) group.parent = families.join(group.unit, group.weight);

    const members = new Map<Group, Voter[]>();
    for (const family of families.groups) if (family.unit.length > SHORT_UNIT) members.set(family, []);
    for (const { id, root } of this.groups) members.get(root)?.push(voters[id]);
    for (const [family, own] of members) family.unit = consensusOf(own, family.unit.length);
  }
}

type Voter = Pick<Group, "unit" | "weight">;

/** A vote mends only a unit that is nearly right, so it starts from the heaviest that is no multiple of the period. */
function consensusOf(voters: Voter[], period: number): BaseSets {
  voters.sort(heaviestFirst);
  let { unit } = voters.find((voter) => Math.round(voter.unit.length / period) === 1) ?? voters[0];
  for (let round = 0; round < VOTING_ROUNDS && voters.length > 1; round++) {
    const [group, founders] = [new Group(0, unit, 0), new Founders(AT_THE_END, true)];
    founders.add(group);
    for (const voter of voters) founders.join(voter.unit, voter.weight);
    group.takeConsensus();
    unit = group.unit;
  }
  return unit;
}

type Order = (a: Voter, b: Voter) => number;
const heaviestFirst: Order = (a, b) => b.weight - a.weight;
const shortestFirst: Order = (a, b) => a.unit.length - b.unit.length;

/** The groups that are left, with their new consensus. */
function joinAmong(groups: Group[], order: Order): Group[] {
  const founders = new Founders(AMONG_HEAVY, true);
  for (const group of groups.sort(order)) {
    group.parent = founders.join(group.unit, group.weight);
    if (!group.parent) founders.add(group);
  }
  for (const group of founders.groups) group.takeConsensus();
  return founders.groups;
}
