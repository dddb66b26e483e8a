import { bombs } from './bombs/definition.js';
import { deprecated } from './deprecated/definition.js';
import { markers } from './markers/definition.js';
import { patterns } from './patterns/definition.js';
import { suppressions } from './suppressions/definition.js';
import { warnings } from './warnings/definition.js';

export const gates = { markers, bombs, deprecated, warnings, suppressions, patterns };

export type GateName = keyof typeof gates;

export const GATE_NAMES = Object.keys(gates) as GateName[];
