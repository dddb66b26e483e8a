import type { RawFinding } from '../../finding.js';
import { detach } from '../../text/words.js';
import type { GateRun } from '../gate.js';
import type { MarkersContext } from './definition.js';
import { markerFinder } from './find.js';

export function start({ settings, snapshot }: MarkersContext): GateRun {
  const { words } = settings;
  const findings: RawFinding[] = [];
  const finish: GateRun['finish'] = () => ({ findings });
  if (words.length === 0) return { finish };

  const markersIn = markerFinder(words);
  return {
    scan(file) {
      if (snapshot.change?.touched.has(file.path) === false) return;
      let lastLine = 0;
      for (const { offset, word } of markersIn(file)) {
        const { line, column } = file.positionOf(offset);
        if (line === lastLine) continue;
        lastLine = line;
        findings.push({
          gate: 'markers',
          rule: 'marker',
          path: file.path,
          line,
          column,
          message: detach(`${word} marks this as not to be committed.`),
          remedy:
            'Take out the marker and what it marks. Where the word is only data, add a comment "pawl-allow: reason".',
          treatment: 'forbidden',
        });
      }
    },
    finish,
  };
}
