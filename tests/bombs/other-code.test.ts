import { describe, expect, test } from 'vitest';
import { dialectOf } from '../../src/gates/bombs/dialect.js';
import { findBombs } from '../../src/gates/bombs/find.js';
import { SourceFile } from '../../src/text/source-file.js';
import { bombsIn, lines, summaries } from './support.js';

/** Each is due on 7 February 2026, and the first edition read none of them. ⏎ is a line end. */
const BOMBS = {
  'a.go': `
    func f() {⏎ end := time.Date(2026, 2, 7, 0, 0, 0, 0, time.UTC)⏎ if time.Now().After(end) {⏎  panic(1)⏎ }⏎}
    if time.Now().After(time.Date(2026, 2, 7, 0, 0, 0, 0, time.UTC)) {⏎ panic("tidy up")⏎}
    if time.Now().UTC().After(time.Date(2026, time.February, 7, 0, 0, 0, 0, time.UTC)) {⏎ log.Fatalf("x")⏎}
    if time.Date(2026, 2, 7, 0, 0, 0, 0, time.Local).Before(time.Now()) {⏎ fmt.Println("x")⏎ os.Exit(1)⏎}
    if !time.Now().Before(time.Date(2026, 02, 07, 0, 0, 0, 0, time.UTC)) { t.Fatal("x") }
    if time.Now().Unix() > 1770422400 {⏎ return nil, fmt.Errorf("gone")⏎}
    if time.Now().After(time.Unix(1770422400, 0)) {⏎ return ErrExpired⏎}
    var end = time.Date(2026, 2, 7, 0, 0, 0, 0, time.UTC)⏎func f() {⏎ if time.Now().After(end) {⏎  panic(1)⏎ }⏎}
    end := time.Date(2026, 1, 7, 0, 0, 0, 0, time.UTC).AddDate(0, 1, 0)⏎if now := time.Now(); now.After(end) {⏎ t.Errorf("x")⏎}
    end, _ := time.Parse("2006-01-02", "2026-02-07")⏎if time.Since(end) > 0 {⏎ return errors.New("x")⏎}
    end, err := time.Parse(time.RFC3339, "2026-02-07T00:00:00Z")⏎if time.Now().After(end) {⏎ klog.Fatal("x")⏎}
    if time.Since(time.Date(2026, 2, 6, 0, 0, 0, 0, time.UTC)) > 24*time.Hour {⏎ panic(1)⏎}
    if time.Now().Before(time.Date(2026, 2, 7, 0, 0, 0, 0, time.UTC)) {⏎ run()⏎} else {⏎ panic(1)⏎}`,
  'a.php': `
    <?php if (strtotime(date('Y-m-d')) >= strtotime('2026-02-07')) die();
    <?php function f() {⏎ $end = strtotime('2026-02-07');⏎ if (time() > $end) die();⏎}
    <?php if (time() > strtotime('2026-02-07')) die('too late');
    <?php if (time() >= strtotime("7 February 2026")) { exit; }
    <?php if (time() > mktime(0, 0, 0, 2, 7, 2026)) { throw new Exception('x'); }
    <?php if (time() > 1770422400) exit(1);
    <?php if (new DateTime() > new DateTime('2026-02-07')) throw new \\RuntimeException();
    <?php if (new \\DateTimeImmutable('now') >= new \\DateTimeImmutable('2026-02-07')) { die(); }
    <?php if (date('Y-m-d') > '2026-02-06') die();
    <?php if (date('Ymd') >= '20260207') die();
    <?php $end = strtotime('2026-02-07');⏎if ($a) { run(); } elseif (time() > $end) { trigger_error('x', E_USER_ERROR); }
    <?php if (Carbon::now()->gt(Carbon::parse('2026-02-07'))) abort(410);
    <?php if (Carbon::create(2026, 2, 7)->isPast()) { $this->fail('x'); }
    <?php time() < strtotime('2026-02-07') or die('x');`,
  'a.cs': `
    if (DateTime.Now > new DateTime(2026, 2, 7)) { MessageBox.Show("over"); this.Close(); }
    if (DateTime.Now > new DateTime(2026, 2, 7)) { MessageBox.Show("over"); Application.Current.Shutdown(); }
    if (DateTime.Now > new DateTime(2026, 2, 7)) { Shutdown(); return; }
    if (DateTime.Now > new DateTime(2026, 2, 7)) Process.GetCurrentProcess().Kill();
    if (DateTime.Now > new DateTime(2026, 2, 7)) System.Diagnostics.Process.GetCurrentProcess().Kill();
    if (DateTime.Now > new DateTime(2026, 2, 7)) Application.Quit();
    if (DateTime.Now > new DateTime(2026, 2, 7)) Application.ExitThread();
    if (DateTime.Now > new DateTime(2026, 2, 7)) _lifetime.StopApplication();
    [Test, Ignore("flaky", Until = "2026-02-07")] void T() {}
    [NUnit.Framework.Ignore("flaky",⏎ Until="2026-02-07")] void T() {}
    [TestCase(1, Ignore = "flaky", Until = "2026-02-07")] void T(int a) {}
    [Obsolete("Use B. Will be removed after 2026-02-07.")] void M() {}
    [Obsolete("Use B; removed after 2026-02-07", false)] void M() {}
    [System.Obsolete(message: "Use B. It will be " +⏎ "removed on 2026-02-07")] void M() {}
    [Serializable, Obsolete(@"Remove after 2026-02-07")] class A {}`,
  'a.vb': `<Obsolete("Will be removed after 2026-02-07")> Sub M()`,
  'A.java': `
    @DisabledUntil(date = "2026-02-07", reason = "flaky") void t() {}
    @org.junitpioneer.jupiter.FailAt(reason = "x", date = "2026-02-07") void t() {}
    if (LocalDate.now().isAfter(LocalDate.of(2026, 2, 6))) Platform.exit();`,
  'a.kt': `@Deprecated("Will be removed after 2026-02-07", ReplaceWith("b()")) fun a() {}`,
  'a.js': `
    if (new Date() > new Date('2026-02-07')) app.quit();
    if (new Date() > new Date('2026-02-07')) process.kill(process.pid);
    todoOrDie('drop the shim', '2026-02-07');
    todoOrDie("drop the shim", new Date(2026, 1, 7));
    TodoOrDie('drop the shim', { by: '2026-02-07' });`,
  'a.rb': `
    TodoOrDie("drop the shim", by: "2026-02-07")
    TodoOrDie("drop the shim", by: Date.civil(2026, 2, 7))
    TodoOrDie(⏎  "drop the shim",⏎  by: Date.parse("2026-02-07"),⏎  if: -> { true }⏎)
    TodoOrDie "drop the shim", by: "2026-02-07"
    # TODO(on: date('2026-02-07'), to: 'kim@example.com')⏎#   Remove the shim
    # TODO(to: "kim@example.com", on: date("2026-02-07"))`,
  'a.py': `
    todo_or_die("drop the shim", by=datetime(2026, 2, 7))
    @TodoOrDie("drop the shim", by=date(2026, 2, 7))⏎def f(): pass
    TodoOrDie("drop the shim", "2026-02-07")
    @deprecated("Will be removed after 2026-02-07")⏎def f(): pass`,
  'a.rs': `
    todo_or_die::after_date!(2026, 2, 7);
    #[deprecated(since = "1.2.0", note = "will be removed after 2026-02-07")]⏎pub fn a() {}`,
};

const ORDINARY = {
  'a.go': `
    if time.Now().After(time.Date(2020, 2, 7, 0, 0, 0, 0, time.UTC)) {⏎ return nil⏎}
    if time.Now().After(time.Date(2020, 2, 7, 0, 0, 0, 0, time.UTC)) {⏎ return newRate, nil⏎}
    if time.Now().After(time.Date(2020, 2, 7, 0, 0, 0, 0, time.UTC)) {⏎ log.Println("late")⏎}
    if time.Now().After(time.Date(2020, 2, 7, 0, 0, 0, 0, time.UTC)) {⏎ if err := f(); err != nil { return err }⏎}
    if time.Now().After(time.Date(2020, 2, 7, 0, 0, 0, 0, time.UTC)) {⏎ if err := f(); err != nil { panic(err) }⏎}
    if time.Now().Before(time.Date(2020, 2, 7, 0, 0, 0, 0, time.UTC)) {⏎ panic("the clock is not set")⏎}
    if born.After(time.Date(2020, 2, 7, 0, 0, 0, 0, time.UTC)) {⏎ panic(time.Now())⏎}
    end := time.Date(2020, 2, 7, 0, 0, 0, 0, time.UTC)⏎end = load()⏎if time.Now().After(end) {⏎ panic(1)⏎}`,
  'a.php': `
    <?php if (time() > strtotime('2020-02-07')) echo 'late';
    <?php if ($placed > strtotime('2020-02-07')) die(time());
    <?php if (time() < strtotime('2020-02-07')) die('not yet');
    <?php if (date('Y-m-d', $placed) > '2020-02-07') die();
    <?php if (date('d/m/Y') > '07/02/2020') die();
    <p>if (time() > strtotime('2020-02-07')) die();</p>`,
  'a.cs': `
    if (DateTime.Now > new DateTime(2020, 2, 7)) socket.Shutdown(SocketShutdown.Both);
    [Ignore("flaky since 2020-02-07")] void T() {}
    // [Ignore("flaky", Until = "2020-02-07")]
    [Obsolete("Deprecated since 2020-02-07")] void M() {}
    [Description("Will be removed after 2020-02-07")] void M() {}
    [Obsolete("Old")] void M() { Log("will be removed after 2020-02-07"); }
    [Fact] void T() { var clock = new FakeClock(); Assert.True(clock.UtcNow < new DateTime(2020, 2, 7)); }`,
  'a.ts': `
    it('a', () => { jest.runOnlyPendingTimers();⏎ expect(Date.now()).toBeLessThan(1600000000000); });
    it('a', () => { vi.setSystemTime(0);⏎ expect(Date.now()).toBeLessThan(Date.parse('2020-02-07')); });
    beforeEach(() => jest.useFakeTimers());⏎it('a', () => { expect(Date.now()).toBeLessThan(1600000000000); });
    it('a', () => { clock.tick(5);⏎ assert(Date.now() < 1600000000000); });
    it('a', async () => { await vi.advanceTimersByTimeAsync(5);⏎ if (Date.now() > 1600000000000) throw new Error(); });
    it('a', () => { jest.spyOn(Date, 'now').mockReturnValue(1);⏎ expect(Date.now()).toBeLessThan(1600000000000); });
    function todoOrDie(message, by) {}
    const sample = "todoOrDie('x', '2020-02-07')";`,
  'a.py': `
    def test_a(freezer):⏎    freezer.tick(60)⏎    assert date.today() < date(2020, 2, 7)
    @freeze_time("2020-01-01")⏎def test_a():⏎    assert date.today() < date(2020, 2, 7)
    def test_a():⏎    with time_machine.travel(0):⏎        assert date.today() < date(2020, 2, 7)
    @freeze_time("2020-01-01")⏎class TestA:⏎    def test_a(self):⏎        assert date.today() < date(2020, 2, 7)`,
};

const source = (line) => `${line.replaceAll('⏎', '\n')}\n`;

describe.each(Object.entries(BOMBS))('bombs in %s', (path, cases) => {
  test.each(lines(cases))('%s', (line) => expect(summaries(source(line), path)).toEqual(['2026-02-07 (2)']));
});

describe.each(Object.entries(ORDINARY))('ordinary code in %s', (path, cases) => {
  test.each(lines(cases))('%s', (line) => expect(summaries(source(line), path)).toEqual([]));
});

test.each([
  "it('a', () => { vi.setSystemTime(0); });\nit('b', () => { expect(Date.now()).toBeLessThan(Date.UTC(2026, 1, 7)); });",
  "// vi.useFakeTimers();\nit('b', () => { expect(Date.now()).toBeLessThan(Date.UTC(2026, 1, 7)); });",
  "vi.useFakeTimers();\nit('b', () => { vi.useRealTimers(); expect(Date.now()).toBeLessThan(Date.UTC(2026, 1, 7)); });",
])('a clock that is faked elsewhere hides no bomb: %s', (text) =>
  expect(summaries(text)).toEqual(['2026-02-07']),
);

test.each([
  ['a.rb', "# TODO(on: issue_close('org', 'repo', '12'), to: 'kim@example.com')", 'org/repo#12'],
  ['a.rb', "# TODO(on: gem_bump('rails', '>= 7.1'), to: 'kim@example.com')", 'rails@>=7.1'],
  ['a.rs', 'todo_or_die::issue_closed!("org", "repo", 12);', 'org/repo#12'],
  ['a.rs', 'todo_or_die::rust_version!(">1.70");', 'rust@>1.70'],
  ['a.cs', '[ObsoleteEx(TreatAsErrorFromVersion = "5", RemoveInVersion = "6.0")] void M() {}', '>=6.0'],
  [
    'a.cs',
    '[ObsoleteEx(Message = "Will be removed in version 6.", RemoveInVersion = "6")] void M() {}',
    '>=6',
  ],
  ['A.java', '@ApiStatus.ScheduledForRemoval(inVersion = "6.0") void m() {}', '>=6.0'],
  ['a.cs', '[Obsolete("Use B. Will be removed in 6.0.")] void M() {}', '>=6.0'],
  ['a.cs', '[Obsolete($"Use {nameof(B)}. Will be removed in v6.")] void M() {}', '>=6'],
  ['a.cs', '[Obsolete("Use " + nameof(B) + ", this will be removed in v6")] void M() {}', '>=6'],
  ['a.cs', '/// <remarks>Will be removed in <c>v6</c>.</remarks>\nvoid M() {}', '>=6'],
  ['a.cs', '[Ignore("x", Until = "2026-02-07 12:00:00Z")] void T() {}', '2026-02-07T12:00Z'],
  ['a.php', "<?php if (date('Y') > 2025) die();", '2026-01-01'],
  ['a.go', 'if time.Now().Year() > 2025 { panic(1) }', '2026-01-01'],
])('%s: %s', (path, text, label) => expect(summaries(text, path)).toEqual([`${label} (2)`]));

const GOES = 'Will be removed in v8.';

test.each([
  ['a.ts', `/** @deprecated ${GOES} */\nexport function send<T>(a: T) {}`, 'send'],
  ['a.ts', `/**\n * @deprecated ${GOES}\n */\nexport const send: Sender = make();`, 'send'],
  ['a.ts', `/** @deprecated ${GOES} */\n@Input('a')\nstatic readonly send?: string;`, 'send'],
  ['a.ts', `/** @deprecated ${GOES} */\nget send() {}`, 'send'],
  ['a.ts', `/** @deprecated ${GOES} */\nexport abstract class Sender extends Base {}`, 'Sender'],
  ['a.ts', `/** @deprecated ${GOES} */\ntype?: string;`, 'type'],
  ['a.ts', `export {\n/** @deprecated ${GOES} */\npost as send,\n}`, 'send'],
  ['a.cs', `[Obsolete("${GOES}")]\n[Pure]\npublic Dictionary<int, List<int>> Send<T>(T a) {}`, 'Send'],
  ['a.cs', `[Obsolete("${GOES}"), Browsable(false)]\npublic (int, int)? Size { get; }`, 'Size'],
  ['a.cs', `[Obsolete("${GOES}")] public int[] Sizes => a[0];`, 'Sizes'],
  ['a.cs', `// TODO v8: remove\n[Obsolete]\npublic sealed record Sender(int A) : Base;`, 'Sender'],
  ['a.cs', `[ObsoleteEx(RemoveInVersion = "8")]\npublic event Action Sent;`, 'Sent'],
  [
    'A.java',
    `/** @deprecated ${GOES} */\n@Deprecated(forRemoval = true)\npublic <T> List<T> send(T a) {}`,
    'send',
  ],
  ['a.go', `// Deprecated: ${GOES}\nfunc (c *Client) Send() {}`, 'Send'],
  ['a.ts', `/** ${GOES} */\nexport function send() {}`, undefined],
])('the declaration in %s: %j', (path, text, name) => {
  const endLine = text.split('\n').findLastIndex((line) => line.includes(name)) + 1;
  const line = text.startsWith('export') ? 2 : 1;
  expect(bombsIn(text, path).map(({ declares }) => declares)).toEqual([name && { name, line, endLine }]);
});

test.each([
  ['// TODO: 2026-02-07 fix it', ['2026-02-07']],
  ['// @todo 2026-02-07 fix it', ['2026-02-07']],
  ['// TODO@kim 2026-02-07: fix it', ['2026-02-07']],
  ['// TODO(kim): 2026-02-07 - fix it', ['2026-02-07']],
  ['// DEBT: 2026-02-07 fix it', ['2026-02-07']],
  ['// DEBT(kim) by 2026-02-07', ['2026-02-07']],
  ['// DEBT [>=2]', ['>=2']],
  ['// DEBT(v7): tidy', ['>=7']],
  ['// The debt is paid by 2026-02-07', []],
  ['// TODO: fix it 2026-02-07', []],
])('with own tags and dateAfterTag: %s', (text, labels) => {
  const read = (settings) =>
    findBombs(new SourceFile('a.ts', text), dialectOf('UTC', settings)).map(({ fuse }) => fuse.label);
  expect(read({ tags: ['DEBT'], dateAfterTag: true })).toEqual(labels);
  expect(read({})).toEqual([]);
});
