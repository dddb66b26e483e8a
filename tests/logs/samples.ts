const text = String.raw;
const json = (...values) => values.map((value) => JSON.stringify(value)).join('\n');

const span = (file_name, line_start, more = {}) => ({
  file_name,
  line_start,
  column_start: 2,
  is_primary: true,
  ...more,
});
const inFile = (artifactLocation, startLine) => [
  { physicalLocation: { artifactLocation, region: { startLine } } },
];

/** A name, the format, some output, and what is in it. */
export const SAMPLES = [
  [
    'a C# build with its summary',
    'msbuild',
    text`Build started.
  csc.exe /nowarn:1701,1702 /warnaserror+:NU1605 /errorreport:prompt
C:\My Code (x86)\A.cs(3,9): warning CS0168: The variable 'e' is never used [C:\My Code (x86)\A.csproj]
B.cs(4,1,4,20): warning CS8618: Property 'X' is null. [C:\a\A.csproj]
B.cs(4,1,4,20): warning CS8618: Property 'Y' is null. [C:\a\A.csproj]
Error Handling\C.vb (7): Warning BC42024 : Unused local.
CSC : warning CS2008: No source files specified. [C:\a\A.csproj]
MSBUILD : warning : CA2210 : Microsoft.Design : Sign it. [C:\a\A.csproj]
Build succeeded.
       C:\My Code (x86)\A.cs(3,9): warning CS0168: The variable 'e' is never used [C:\My Code (x86)\A.csproj]
    6 Warning(s)
    0 Error(s)`,
    [
      text`C:\My Code (x86)\A.cs:3:9 warning CS0168`,
      'B.cs:4:1 warning CS8618',
      'B.cs:4:1 warning CS8618',
      text`Error Handling\C.vb:7:null warning BC42024`,
      'null:null:null warning CS2008',
      'null:null:null warning CA2210',
    ],
  ],
  [
    'MSVC and its linker',
    'msbuild',
    text`cl : Command line warning D9002 : ignoring unknown option '-x'
a.cpp(12) : Warnung C4996: "f": veraltet
a.h(2): note: see declaration of 'f'
a.h(3): message : while compiling: error C1: no
        with [ T=int ]
a.cpp(20): fatal error C1083: Cannot open include file: 'b.h': No such file
z.lib(y.obj) : warning LNK4099: PDB not found
LINK : fatal error LNK1181: cannot open input file 'q.lib'
EXEC : warning : something odd
CMake Warning: not one of ours`,
    [
      'null:null:null warning D9002',
      'a.cpp:12:null warning C4996',
      'a.cpp:20:null error C1083',
      'null:null:null warning LNK4099',
      'null:null:null error LNK1181',
      'null:null:null warning warning',
    ],
  ],
  [
    'messages of many lines, said twice',
    'msbuild',
    `/sdk/C.targets(9,5): warning MSB3277: Found conflicts between versions of "A". [/a/a.csproj]
/sdk/C.targets(9,5): warning MSB3277: There was a conflict between "A 1" and "A 2". [/a/a.csproj]
/sdk/C.targets(9,5): warning MSB3277:     "A 1" was chosen. [/a/a.csproj]
/sdk/C.targets(9,5): warning MSB3277: Found conflicts between versions of "B". [/a/a.csproj]
/sdk/C.targets(9,5): warning MSB3277:  [/a/a.csproj]
A.cs(1,1): warning CS0618: 'B' is obsolete: 'Use C [/a/a.csproj]
A.cs(1,1): warning CS0618: or D.' [/a/a.csproj]
`.repeat(2),
    ['/sdk/C.targets:9:5 warning MSB3277', '/sdk/C.targets:9:5 warning MSB3277', 'A.cs:1:1 warning CS0618'],
  ],
  [
    'plain and pretty tsc',
    'tsc',
    `src/(app)/a.ts(1,7): error TS2322: Type 'A' is not assignable to type 'B'.
  Property 'x' is missing.
src/b.ts:2:3 - error TS2304: Cannot find name 'y'.

2   y;
    ~
  src/c.ts:1:1
    The expected type comes from here.
error TS2688: Cannot find type definition file for 'z'.
Found 3 errors in 2 files.
     1  src/b.ts:2`,
    ['src/(app)/a.ts:1:7 error TS2322', 'src/b.ts:2:3 error TS2304', 'null:null:null error TS2688'],
  ],
  [
    'gcc, clang and ld',
    'gcc',
    text`In file included from a.c:1:
a.h: In function 'f':
a.h:4:2: warning: unused variable 'x' [-Wunused-variable]
    4 |  puts("b.c:1:1: warning: no");
      |  ^
a.h:1:1: note: declared here: warning: no
C:\src\b.cpp:9: Warnung: alt
c.c:3:1: error: bad format [-Werror=format=]
d.m:4:5:{4:1-4:3}: error: shadowed [-Werror,-Wshadow]
e.c:1:10: fatal error: x.h: No such file or directory
cc1plus: warning: option is for C only
make: warning: Clock skew detected.
/usr/bin/ld: f.c:(.text+0x5): undefined reference to 'g'
2 warnings generated.`,
    [
      'a.h:4:2 warning -Wunused-variable',
      text`C:\src\b.cpp:9:null warning warning`,
      'c.c:3:1 error -Wformat',
      'd.m:4:5 error -Wshadow',
      'e.c:1:10 error error',
      'null:null:null warning warning',
      'null:null:null error error',
    ],
  ],
  [
    'Ant, Maven and Gradle',
    'javac',
    text`    [javac] C:\a b\A.java:8: warning: [deprecation] f() in B has been deprecated
    [javac]   b.f();
    [javac]    ^
    [javac] Note: Some input files use unchecked or unsafe operations.
    [javac] warning: [options] bootstrap class path not set
[WARNING] /w/C.java:[3,54] g() in B has been deprecated and marked for removal
[WARNING] Using platform encoding, i.e. build is platform dependent!
[INFO] /w/C.java: Recompile with -Xlint:unchecked for details.
[ERROR] /w/D.java:[5,1] cannot find symbol
[ERROR]   symbol: class E
[ERROR] /w/D.java:[5,1] cannot find symbol
/w/F.java:2: 警告: [rawtypes] raw
w: file:///w/G.kt:4:9 Variable 'x' is never used
	at a.B.c(B.java:12)
INFO Server.java:40 started
WARNING: An illegal reflective access operation has occurred`,
    [
      text`C:\a b\A.java:8:4 warning deprecation`,
      'null:null:null warning options',
      '/w/C.java:3:54 warning removal',
      '/w/D.java:5:1 error error',
      '/w/F.java:2:null warning rawtypes',
      'file:///w/G.kt:4:9 warning warning',
    ],
  ],
  [
    'cargo for people',
    'cargo',
    `warning: unused variable: \`a\`
 --> src/lib.rs:2:9
  |
  = note: \`#[warn(unused_variables)]\` on by default

warning: unused variable: \`b\`
 --> src/lib.rs:3:9
note: defined here
 --> src/other.rs:1:1

error[E0425]: cannot find value \`c\`
  --> src/lib.rs:14:5

src/main.rs:5:1: warning: use of deprecated function \`f\`
warning: \`demo\` (lib) generated 3 warnings
error: could not compile \`demo\` (lib) due to 1 previous error`,
    [
      'src/lib.rs:2:9 warning unused_variables',
      'src/lib.rs:3:9 warning unused_variables',
      'src/lib.rs:14:5 error E0425',
      'src/main.rs:5:1 warning deprecated',
    ],
  ],
  [
    'cargo for programs',
    'cargo',
    json(
      { reason: 'compiler-artifact' },
      {
        reason: 'compiler-message',
        message: {
          level: 'warning',
          message: 'unused',
          code: { code: 'unused_must_use' },
          spans: [span('/rustc/macros.rs', 90, { expansion: { span: span('src/a.rs', 4) } })],
        },
      },
      { reason: 'compiler-message', message: { level: 'warning', message: '1 warning emitted', spans: [] } },
      { reason: 'compiler-message', message: { level: 'failure-note', message: 'See more.', spans: [] } },
    ),
    ['src/a.rs:4:2 warning unused_must_use'],
  ],
  [
    'stylish, compact, unix and visualstudio',
    'eslint',
    `
/w/my app/a.js
   1:10  error    'x' is defined but never used  no-unused-vars
  12:1   warning  Unexpected any                 @typescript-eslint/no-explicit-any

/w/b.js
  3:1  error  Parsing error: Unexpected token

✖ 3 problems (2 errors, 1 warning)
/w/c.js: line 2, col 4, Warning - Unexpected call (really). (no-console)
/w/d.js:5:6: Missing semicolon. [Error/semi]
/w/e.js(7,8): error eqeqeq : Expected '==='.`,
    [
      '/w/my app/a.js:1:10 error no-unused-vars',
      '/w/my app/a.js:12:1 warning @typescript-eslint/no-explicit-any',
      '/w/b.js:3:1 error parse-error',
      '/w/c.js:2:4 warning no-console',
      '/w/d.js:5:6 error semi',
      '/w/e.js:7:8 error eqeqeq',
    ],
  ],
  [
    "JSON between npm's lines",
    'eslint',
    `> app@1.0.0 lint\n> eslint -f json\n\n${json([
      {
        filePath: '/w/a.js',
        messages: [{ ruleId: 'semi', severity: 1, message: 'Say "}\\"', line: 1, column: 2 }],
      },
      { filePath: '/w/b.js', messages: [{ ruleId: null, severity: 1, message: 'File ignored by default.' }] },
    ])}\nnpm error code 1`,
    ['/w/a.js:1:2 warning semi'],
  ],
  [
    'XML',
    'checkstyle',
    `<?xml version="1.0"?>
<checkstyle version="8"><file name="a &amp; b.java">
<error line="0" severity="error" message="m" source="com.puppycrawl.tools.checkstyle.checks.FinalCheck"/>
<error line="2" column="3"
  severity="warning" message="größer" source="eslint.rules.semi"/>
<error line="4" severity="info" message="fyi"/>
</file></checkstyle>Checkstyle ends with 1 errors.`,
    ['a & b.java:null:null error FinalCheck', 'a & b.java:2:3 warning semi'],
  ],
  [
    'version 2.1, with suppressions and notes',
    'sarif',
    JSON.stringify(
      {
        runs: [
          {
            results: [
              { ruleIndex: 0, message: { id: 'm' }, locations: inFile({ uri: 'a%20b.cs' }, 1) },
              { ruleId: 'B', message: { text: 'x' }, locations: inFile({ index: 0 }, 2) },
              { ruleId: 'B', message: { text: 'no file' } },
              { ruleId: 'B', message: { text: 'refused' }, suppressions: [{ status: 'rejected' }] },
              { ruleId: 'B', message: { text: 'suppressed' }, suppressions: [{ kind: 'inSource' }] },
              { ruleId: 'B', message: { text: 'note' }, level: 'note' },
              { ruleId: 'B', message: { text: 'pass' }, kind: 'pass' },
              { ruleId: 'B', message: { text: 'gone' }, baselineState: 'absent' },
            ],
            artifacts: [{ location: { uri: 'c.cs' } }],
            tool: { driver: { rules: [{ id: 'A', defaultConfiguration: { level: 'error' } }] } },
          },
        ],
      },
      null,
      2,
    ),
    [
      'a b.cs:1:null error A',
      'c.cs:2:null warning B',
      'null:null:null warning B',
      'null:null:null warning B',
    ],
  ],
  [
    'one result, then a diagnostic a line',
    'rdjson',
    json(
      {
        severity: 'ERROR',
        diagnostics: [{ message: 'a', location: { path: 'a.go' }, code: { value: 'A1' } }],
      },
      {
        message: 'x.c:1:1: warning: quoted',
        location: { path: 'b.go', range: { start: { line: 2, column: 3 } } },
        severity: 2,
      },
      { message: 'c', location: { path: 'c.go' }, severity: 'INFO' },
    ),
    ['a.go:null:null error A1', 'b.go:2:3 warning warning'],
  ],
  [
    'excerpts, plain and in CI',
    'oxlint',
    `  ! eslint(no-debugger): Not allowed
   ,-[src/[id].js:2:3]
 2 |   debugger; // b.c:1:1: warning: no
  × Unexpected token
   ╭─[b.js:1:7]
 1 │ let = "b.c:1:1: warning: no";

Found 1 warning and 1 error.`,
    ['src/[id].js:2:3 warning eslint(no-debugger)', 'b.js:1:7 error parse-error'],
  ],
  [
    'excerpts, with a hint and closing words',
    'biome',
    `a b.js:3:3 lint/style/useConst  FIXABLE  ━━━━━━

  ! Only assigned once.
  i Use const.

a.js:4:1 lint/style/useTemplate ━━━━━━

  i A hint.

Checked 2 files in 12ms. No fixes applied.
Found 1 warning.
lint ━━━━━━

  × Some warnings were emitted while running checks.`,
    ['a b.js:3:3 warning lint/style/useConst'],
  ],
  [
    'full, concise and JSON',
    'ruff',
    `F401 [*] \`os\` imported but unused
 --> a.py:1:8
  |
1 | import os
  |
invalid-syntax: Expected an identifier
 --> b.py:1:5
c.py:1:5: SyntaxError: Expected an identifier
${json([{ code: 'E711', filename: '/w/d.py', location: { row: 2, column: 3 }, end_location: {}, message: 'm' }])}
Found 4 errors.`,
    [
      'a.py:1:8 warning F401',
      'b.py:1:5 error invalid-syntax',
      'c.py:1:5 error invalid-syntax',
      '/w/d.py:2:3 warning E711',
    ],
  ],
  [
    "ruff's concise lines, and the JSON plugin",
    'flake8',
    `a.py:1:8: F401 [*] unused
bin/tool:2:1: E302 expected 2 blank lines
${json({ 'b.py': [{ code: 'W291', filename: 'b.py', line_number: 3, column_number: 4, text: 't', physical_line: '' }], 'c.py': [] })}`,
    ['a.py:1:8 warning F401', 'bin/tool:2:1 warning E302', 'b.py:3:4 warning W291'],
  ],
  [
    'json2',
    'pylint',
    json({
      messages: [
        {
          messageId: 'C0114',
          symbol: 's',
          module: 'a',
          obj: '',
          path: 'a.py',
          line: 1,
          column: 0,
          message: 'm',
        },
      ],
      statistics: { messageTypeCount: {} },
    }),
    ['a.py:1:1 warning C0114'],
  ],
  [
    'a package that does not compile, and staticcheck',
    'govet',
    '# m/bad\nvet: bad/c.go:2:11: undeclared name: y\n./a.go:3:14: unreachable code\nb.go:1:2: f is deprecated (SA1019)',
    ['bad/c.go:2:11 error error', './a.go:3:14 warning warning', 'b.go:1:2 warning SA1019'],
  ],
  [
    'older templates',
    'cppcheck',
    '[a.c:1] -> [a.c:2]: (error) Null pointer\nb.c(3): performance: Pass by reference',
    ['a.c:2:null error error', 'b.c:3:null warning performance'],
  ],
];
