import type { Project } from 'typescript/async';
import type { Trees } from '../../../../typescript/compiler/trees.js';
import type { Suspects } from '../names/suspects.js';
import type { Deprecations } from './deprecations.js';
import type { AliasChains } from '../../../../typescript/aliases.js';
import type { BoundMember } from '../members/bind.js';

export interface Examiner {
  project: Project;
  treeOf: Trees;
  suspects: Suspects;
  deprecations: Deprecations;
  chainOf: AliasChains;
  members: readonly BoundMember[];
}
