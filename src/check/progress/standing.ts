import type { Goal } from '../../policy/goal.js';
import type { Observation } from '../../ratchet/entry.js';

/** How a goal stands today. */
export interface Standing {
  goal: Goal;
  count: number;
  /** When the goal was set, and the count then. Its pace is the straight line from there. */
  start: { time: Date; count: number };
  /** The end of its day. */
  due: Date;
  /** The most that its pace allows today. */
  pace: number;
  state: 'met' | 'on-pace' | 'behind' | 'missed';
}

export interface Progress {
  findings: Observation[];
  goals: Standing[];
}
