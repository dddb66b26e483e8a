import { describe, expect, test } from 'vitest';
import { markerFinder } from '../../src/gates/markers/find.js';
import { SourceFile } from '../../src/text/source-file.js';
import { Repo } from '../support/repo.js';

const DEFAULTS = ['NOCHECKIN', 'NOCOMMIT', 'DO NOT SUBMIT'];
const found = (path, text, words = DEFAULTS) =>
  [...markerFinder(words)(new SourceFile(path, text))].map(({ word }) => word);

describe('spellings', () => {
  test.each([
    ['a.cs', 'var x = 1; //NOCHECKIN'],
    ['a.ts', 'const url = "NOCHECKIN localhost";'],
    ['a.ts', 'log("first\\nNOCOMMIT");'],
    ['a.py', 'x = 1  # DO  NOT\tSUBMIT'],
    ['notes', 'NOCHECKIN'],
    ['a.cs', '// 临时NOCHECKIN'],
    ['a.md', 'Draft. NOCHECKIN'],
    ['a.md', '__NOCHECKIN__'],
    ['a.md', '<!-- nocommit -->'],
    ['a.ts', '// see `NOCHECKIN`'],
    ['a.c', '/*nocheckin*/'],
    ['a.cpp', '// @Nocheckin'],
    ['a.java', '/*\n * nocommit: slow\n */'],
    ['a.java', '// nocommit(kim) slow'],
    ['a.go', 'x := 1 // TODO nocommit.'],
    ['a.sql', 'SELECT 1 --nocommit'],
    ['a.vb', "x = 1 'nocommit"],
    ['a.tex', 'text %nocommit'],
    ['a.yml', 'debug: true #nocommit'],
  ])('a marker in %s: %j', (path, text) => expect(found(path, text)).toHaveLength(1));

  test.each([
    ['a.ts', 'const noCheckIn = booking.nocheckin; // noCheckIn is set by the desk'],
    ['a.c', 'int f = NOCHECKINDEX | TX_NOCOMMIT | NOCOMMIT_FLAG | NOCOMMIT2 | __NOCOMMIT__;'],
    ['a.php', '<?php $NOCOMMIT = 1; ÉNOCOMMIT;'],
    ['a.ts', "const mode = 'nocommit', url = 'http://host/ nocommit';"],
    ['a.sh', 'git merge --no-commit; tool nocommit; echo "# nocommit"'],
    ['a.py', '# Please do not submit credentials. Do not submit twice.'],
    ['a.py', '# Pass --nocommit, set options.nocommit or call nocommit()'],
    ['a.py', "# mode = 'nocommit', see `nocommit` and https://host/nocommit"],
    ['a.py', '"""The nocommit mode."""'],
    ['a.md', 'Write `NOCHECKIN`, or nocommit.\n\n# Nocommit\n\n```\n// NOCHECKIN\n```\n'],
    ['a.txt', 'The nocommit rule'],
  ])('none in %s: %j', (path, text) => expect(found(path, text)).toEqual([]));

  test('the policy’s words are text, not patterns, and any case names them', () => {
    const text = 'wip(WIP); a!!!b; A.B; AxB; // Wip, do not ship, Do not ship';
    expect(found('a.ts', text, ['wip', '!!!', 'a.b', 'do not ship'])).toEqual([
      'WIP',
      '!!!',
      'A.B',
      'WIP',
      'DO NOT SHIP',
    ]);
  });
});

describe('the gate', () => {
  const check = (repo, ...args) => repo.json('check', '--gate', 'markers', ...args);
  const utf16 = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');

  test('in a change only added lines block, also in UTF-16; in the work tree all do', () => {
    const repo = new Repo();
    const base = repo.commit({ 'old.txt': 'NOCOMMIT\n', 'a.cs': utf16('// NOCOMMIT\nclass A {}\n') });
    repo.stage({ 'a.cs': utf16('using B;\n// NOCOMMIT\nclass A {}\n// é nocheckin NOCHECKIN\n') });
    const expected = { status: 1, blocking: ['a.cs:4'], notices: ['a.cs:2'] };
    expect(check(repo, '--staged')).toMatchObject(expected);
    repo.commit();
    expect(check(repo, '--base', base)).toMatchObject(expected);
    expect(check(repo).blocking).toEqual(['a.cs:2', 'a.cs:4', 'old.txt:1']);
  });

  test('the policy may name the words, a waiver excuses one, and none is ever baselined', () => {
    const repo = new Repo({
      'pawl.json': { gates: { markers: { words: ['WIP'] } } },
      'a.ts': "// NOCHECKIN\nconst a = 'WIP'; // pawl-allow: a status\n\n// wip\n",
    });
    repo.stage().pawl('baseline', '--accept', '--reason', 'legacy', '--gate', 'markers');
    expect(check(repo).blocking).toEqual(['a.ts:4']);
  });

  test('dropping a word is a loosening, and respelling one is not', () => {
    const repo = new Repo();
    const base = repo.commit({ 'pawl.json': {} });
    repo.commit({ 'pawl.json': { gates: { markers: { words: ['nocheckin', 'DO NOT SUBMIT', 'WIP'] } } } });
    const { findings, status } = check(repo, '--base', base);
    expect(status).toBe(1);
    expect(findings.map(({ message }) => message)).toEqual([
      expect.stringContaining('drops the word "NOCOMMIT"'),
    ]);
  });
});
