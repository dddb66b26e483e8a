import { unescape } from 'node:querystring';
import { position, type Diagnostic, type Format, type Sink } from './format.js';
import { at, elementAt, listAt, textAt } from './json.js';
import { haltOf } from './msbuild-codes.js';

const MAX_BASE_DEPTH = 16;

/** SARIF 2.1, and the 1.0 that the C# compiler's ErrorLog writes by default. */
export const sarif: Format = {
  whenClean: 'a document',
  json(value, sink) {
    if (!Array.isArray(at(value, 'runs'))) return;
    sink.recognised();
    for (const run of listAt(value, 'runs')) readRun(run, sink);
  },
};

function readRun(run: unknown, sink: Sink): void {
  const components = [at(run, 'tool', 'driver'), ...listAt(run, 'tool', 'extensions')];
  const rules = new Map(
    components.flatMap((component) => listAt(component, 'rules')).map((rule) => [textAt(rule, 'id'), rule]),
  );
  const results = listAt(run, 'results');
  // Some tools call a run unsuccessful merely because it found errors.
  const failed = listAt(run, 'invocations').find(
    (invocation) => at(invocation, 'executionSuccessful') === false,
  );
  const notes = [
    ...listAt(failed, 'toolExecutionNotifications'),
    ...listAt(failed, 'toolConfigurationNotifications'),
  ];
  const cause = textAt(
    notes.find((note) => at(note, 'level') === 'error'),
    'message',
    'text',
  );
  if (failed && (cause !== undefined || !results.some((result) => at(result, 'level') === 'error')))
    sink.fault(`it says that the tool did not finish${cause === undefined ? '' : `: ${cause}`}`);
  else if (at(run, 'results') === null) sink.fault('it says that the tool computed no results');
  else if (!Array.isArray(at(run, 'results')))
    sink.gap('one of its runs has no "results". A run that found nothing has an empty list');

  for (const result of results) {
    if (!isFinding(result)) continue;
    const id = textAt(result, 'ruleId') ?? textAt(result, 'rule', 'id');
    const index = at(result, 'ruleIndex') ?? at(result, 'rule', 'index');
    const rule = id === undefined ? elementAt(listAt(components[0], 'rules'), index) : rules.get(id);
    const level = textAt(result, 'level') ?? textAt(rule, 'defaultConfiguration', 'level') ?? 'warning';
    if (level !== 'warning' && level !== 'error') {
      // A compiler has notes to spare, and never fails for one.
      if (!textAt(components[0], 'name')?.includes('Compiler')) sink.remark();
      continue;
    }
    sink.diagnostic({
      rule: id ?? textAt(rule, 'id') ?? level,
      severity: level,
      ...placeOf(at(result, 'locations', 0), run),
      message: messageOf(result, rule),
      halt: level === 'error' && /^(?:CS|BC)\d+$/.test(id ?? '') ? haltOf(id) : undefined,
    });
  }
}

function isFinding(result: unknown): boolean {
  const suppressions = listAt(result, 'suppressions');
  const suppressed =
    listAt(result, 'suppressionStates').length > 0 ||
    (suppressions.length > 0 &&
      suppressions.every((one) => (textAt(one, 'status') ?? 'accepted') === 'accepted'));
  return (
    !suppressed && (textAt(result, 'kind') ?? 'fail') === 'fail' && at(result, 'baselineState') !== 'absent'
  );
}

function messageOf(result: unknown, rule: unknown): string {
  const message = at(result, 'message');
  if (typeof message === 'string') return message;
  const template =
    textAt(message, 'text') ??
    textAt(rule, 'messageStrings', textAt(message, 'id') ?? '', 'text') ??
    textAt(message, 'markdown') ??
    textAt(rule, 'shortDescription', 'text');
  return (template ?? '').replace(
    /\{(\d+)\}/g,
    (slot, index) => textAt(message, 'arguments', Number(index)) ?? slot,
  );
}

function placeOf(location: unknown, run: unknown): Pick<Diagnostic, 'path' | 'line' | 'column' | 'folder'> {
  const physical =
    at(location, 'physicalLocation') ?? at(location, 'resultFile') ?? at(location, 'analysisTarget');
  let artifact = at(physical, 'artifactLocation') ?? at(physical, 'fileLocation') ?? physical;
  if (!textAt(artifact, 'uri'))
    artifact = at(elementAt(listAt(run, 'artifacts'), at(artifact, 'index')), 'location');
  const uri = textAt(artifact, 'uri');

  let folder = '';
  for (let depth = 0; depth < MAX_BASE_DEPTH; depth++) {
    artifact = at(run, 'originalUriBaseIds', textAt(artifact, 'uriBaseId') ?? '');
    const base = textAt(artifact, 'uri');
    if (base !== undefined) folder = `${base.replace(/\/$/, '')}/${folder}`;
  }
  return {
    // A file URI is decoded where any tool's is.
    path: uri === undefined ? null : uri.startsWith('file:') ? uri : unescape(uri),
    folder: folder.startsWith('file:') ? folder : unescape(folder),
    line: position(at(physical, 'region', 'startLine')),
    column: position(at(physical, 'region', 'startColumn')),
  };
}
