/** One message of a compiler or linter. */
export interface Diagnostic {
  rule: string;
  severity: 'warning' | 'error';
  path: string | null;
  line: number | null;
  column: number | null;
  message: string;
}

/** What one of the policy's tools said. */
export interface ToolRun {
  name: string;
  diagnostics: Diagnostic[];
}
