import fc from 'fast-check';
import { expect, test } from 'vitest';
import { languageOf, syntaxOf } from '../../src/syntax/index.js';
import { SourceFile } from '../../src/text/source-file.js';

const KINDS = { COMMENT: 'comment', STRING: 'string', CODE: 'code' };

/** Each word COMMENT, STRING and CODE says what it stands in. */
const SAMPLES = [
  ['a.cs', 'CODE("STRING // \\" STRING", \'"\', CODE); // COMMENT "\n/* COMMENT */ CODE'],
  ['a.cs', '@"c:\\" + CODE + @"STRING ""\n// STRING" + """\n// STRING " """ + CODE'],
  ['a.cs', '$"STRING {{ {CODE("STRING")} // STRING" + $@"{CODE}\nSTRING\\" // COMMENT'],
  ['a.cs', '#region Kim\'s "part\nCODE\n#if false\nCOMMENT\n#else\nCODE\n#endif'],
  ['a.vb', 'x = "STRING \' "" \\" & CODE \' COMMENT\nREM COMMENT\nRemove(CODE)'],
  ['a.fs', 'let f (x: \'a) = (*) CODE (* (* COMMENT *) COMMENT *) "STRING" // COMMENT'],
  ['a.ts', 'x = `STRING // ${CODE({ a: `STRING` }) /* COMMENT */} STRING`; <T>CODE // COMMENT'],
  ['a.js', 'a = b / CODE / c; r = /STRING[/\'"]\\//; return /STRING`/; // COMMENT'],
  ['a.js', 'if (a) /STRING"/.test(b); x = (a) / CODE / 2; y = i++ / CODE / /* COMMENT */ /STRING/'],
  ['a.tsx', 'x = <a b="STRING" /* COMMENT */>it\'s http://STRING {CODE /* COMMENT */}<br /></a>; CODE'],
  ['a.tsx', 'const f = <T,>(a: T) => CODE; const g = <T extends A>(a) => a < CODE; // COMMENT'],
  ['A.java', 's = """\n  // STRING "\n  """; c = \'"\'; CODE // COMMENT'],
  ['a.kt', '"STRING ${CODE("STRING")}" + """STRING\\""" /* /* COMMENT */ COMMENT */ fun `it\'s`() = CODE'],
  ['a.swift', '"STRING \\(CODE("STRING")) STRING" + #"STRING " \\"# + CODE // COMMENT'],
  ['a.go', "s := `\n// STRING \\` + CODE + '\"' // COMMENT"],
  ['a.rs', 'fn f<\'a>(x: &\'a CODE) { r#"STRING " //"#; "\n// STRING"; } /* /* */ COMMENT */ CODE'],
  ['a.cpp', 'n = 1\'000 + CODE; s = R"x(\n// STRING )" )x"; // COMMENT \\\nCOMMENT\nCODE'],
  ['a.py', "s = '''\n# STRING\n''' + \"# STRING\" + CODE // 2  # COMMENT"],
  ['a.rb', 's = "STRING #{CODE} # STRING" + %w[# STRING] # COMMENT\n=begin\nCOMMENT\n=end\nCODE'],
  ['a.rb', 'f(<<~TEXT, CODE) # COMMENT\n  # STRING\n  TEXT\nlist << CODE; x =~ /#STRING/'],
  ['a.rb', 'path.chomp(?/) # COMMENT\nCODE =~ /\n  #{CODE} STRING\n/x'],
  ['a.pl', 'print $#list + CODE; s/#STRING/x/; # COMMENT\n=pod\nCOMMENT\n=cut\nCODE'],
  ['a.php', "it's // CODE <?php #[CODE]\n$a = '# STRING'; # COMMENT ?> CODE <!-- COMMENT -->"],
  ['a.php', '<?php $a = <<<TEXT\n// STRING\nTEXT;\nCODE(); // COMMENT'],
  ['a.php', "$a = '// STRING'; // COMMENT"],
  ['a.lua', 's = [==[\n-- STRING ]] ]==] .. #CODE --[[\nCOMMENT ]] CODE -- COMMENT'],
  ['a.sql', "SELECT 'it''s -- STRING', 'C:\\', CODE FROM #CODE -- COMMENT\n/* COMMENT */"],
  ['a.sh', 'echo $# ${#CODE} a#CODE \\# CODE \'# STRING\\\' "# STRING $(CODE "STRING")" # COMMENT'],
  ['a.sh', "cat <<'END' # COMMENT\n# STRING it's\nEND\necho $((1 << CODE)) # COMMENT"],
  ['a.ps1', '<#\nCOMMENT #> "STRING `" \\" + CODE + @\'\n# STRING \'\n\'@ # COMMENT'],
  ['a.bat', 'echo rem CODE\n@REM COMMENT\n:: COMMENT'],
  ['a.yml', "a: it's CODE#CODE # COMMENT\nb: '# STRING'\nc: | # COMMENT\n  # STRING\n\n  STRING\n# COMMENT"],
  ['a.yml', '- run: |\n    make # COMMENT\n- text: >-\n    # STRING\n  next: CODE # COMMENT'],
  ['a.toml', 'a = """\n# STRING"""\nb = \'\\\' # COMMENT'],
  ['a.tf', 'a = "${CODE("STRING")} # STRING" # COMMENT\nb = <<EOT\n# STRING\nEOT\n// COMMENT'],
  ['a.json', '{ "a": "// STRING" } // COMMENT'],
  ['a.css', 'a { b: url(//STRING); } // CODE /* COMMENT */'],
  ['a.csproj', '<A b="STRING">it\'s // CODE<![CDATA[<!-- STRING -->]]></A><!--\nCOMMENT -->'],
  ['a.html', '<p>// CODE</p><script>"<!-- STRING"; // COMMENT</script>CODE<style>/* COMMENT */</style>'],
  ['a.cshtml', '@* COMMENT *@ <a href=http://CODE> @{ CODE(); // COMMENT\n}'],
  ['a.tex', '50\\% CODE \\verb|% STRING| \\\\% COMMENT'],
  ['a.md', '# CODE `STRING` ``STRING ` `` ` CODE\n\n````\n```\nSTRING\n````\nCODE <!-- COMMENT -->'],
  ['a.md', '- item\n\n    CODE\n\n  ~~~js\n  // STRING\n  ~~~\n\nText\n\n    STRING\n\nCODE'],
  ['Dockerfile.dev', '# COMMENT\nRUN echo "# STRING" http://CODE#CODE'],
  ['Makefile', 'a: CODE \\# CODE # COMMENT'],
  ['bin/tool', '#!/usr/bin/env python3\nCODE // CODE # COMMENT'],
  ['notes.txt', "see http://CODE#CODE, it's CODE # COMMENT\n/*\n COMMENT */ CODE"],
  ['fix.patch', ' // CODE'],
];

test.each(SAMPLES)('%s: %j', (path, text) => {
  const syntax = syntaxOf(new SourceFile(path, text));
  const words = [...text.matchAll(/COMMENT|STRING|CODE/g)];
  expect(words.map(({ index }) => syntax.kindAt(index))).toEqual(words.map(([word]) => KINDS[word]));
});

test('a comment’s span has its delimiters, and not the line end', () => {
  const syntax = syntaxOf(new SourceFile('a.c', 'a /* b */ // c\nd'));
  expect([0, 5, 13, 14].map((offset) => syntax.commentAt(offset))).toEqual([
    undefined,
    { start: 2, end: 9 },
    { start: 10, end: 14 },
    undefined,
  ]);
});

test.each([
  ['src/App.CS', 'csharp'],
  ['types.d.mts', 'typescript'],
  ['ci/Jenkinsfile', 'groovy'],
  ['api.Dockerfile', 'dockerfile'],
  ['CMakeLists.txt', 'cmake'],
  ['.gitignore', 'ini'],
  ['config.h.in', 'c'],
  ['bin/go', null],
  ['a.cs/LICENSE', null],
])('%s is %s', (path, language) => expect(languageOf(path)).toBe(language));

test('nesting of any depth is survived', () => {
  const text = '`${'.repeat(50_000);
  expect(syntaxOf(new SourceFile('a.js', text)).kindAt(0)).toBe('string');
});

test('on scrambled source, spans hold their offsets and do not depend on the order of asking', () => {
  const pieces = SAMPLES.flatMap(([, text]) => text.match(/\w+|\s|[^\w\s]{1,3}/g));
  const texts = fc
    .array(fc.constantFrom(...pieces), { maxLength: 60, size: 'max' })
    .map((parts) => parts.join(''));
  const property = fc.property(fc.constantFrom(...SAMPLES.map(([path]) => path)), texts, (path, text) => {
    const offsets = Array.from({ length: text.length }, (_, offset) => offset);
    const spans = (order) => {
      const syntax = syntaxOf(new SourceFile(path, text));
      return order.map((offset) => syntax.commentAt(offset) ?? syntax.stringAt(offset));
    };
    const forwards = spans(offsets);
    expect(spans(offsets.toReversed()).toReversed()).toEqual(forwards);
    expect(
      forwards.every((span, at) => !span || (span.start <= at && at < span.end && span.end <= text.length)),
    ).toBe(true);
  });
  fc.assert(property, { seed: 5, numRuns: 2000 });
});
