import { bombs } from './bombs/definition.js';
import { deprecated } from './deprecated/definition.js';
import { listGate } from './gate.js';
import { markers } from './markers/definition.js';
import { patterns } from './patterns/definition.js';
import { suppressions } from './suppressions/definition.js';
import { warnings } from './warnings/definition.js';

export const gates = {
  markers: listGate(markers, () => import('./markers/gate.js')),
  bombs: listGate(bombs, () => import('./bombs/gate.js')),
  deprecated: listGate(deprecated, () => import('./deprecated/gate.js')),
  warnings: listGate(warnings, () => import('./warnings/gate.js')),
  suppressions: listGate(suppressions, () => import('./suppressions/gate.js')),
  patterns: listGate(patterns, () => import('./patterns/gate.js')),
};

export type GateName = keyof typeof gates;

export const GATE_NAMES = Object.keys(gates) as GateName[];
