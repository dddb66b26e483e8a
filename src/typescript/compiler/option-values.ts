// The API's enums, which are needed before it is loaded. The type checker holds each to its value.
import type { ModuleKind, ModuleResolutionKind, ScriptTarget } from 'typescript/async';

export const Module = {
  CommonJS: 1 as const satisfies ModuleKind.CommonJS,
  ESNext: 99 as const satisfies ModuleKind.ESNext,
  Node16: 100 as const satisfies ModuleKind.Node16,
  NodeNext: 199 as const satisfies ModuleKind.NodeNext,
  Preserve: 200 as const satisfies ModuleKind.Preserve,
};

export const Resolution = {
  Node16: 3 as const satisfies ModuleResolutionKind.Node16,
  Bundler: 100 as const satisfies ModuleResolutionKind.Bundler,
};

export const ES2015 = 2 satisfies ScriptTarget.ES2015;
