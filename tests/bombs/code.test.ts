import { describe, expect, test } from 'vitest';
import { bombsIn, fusesIn, lines } from './support.js';

/** Each of these goes off as 7 February 2026 begins. ⏎ is a line end. */
const BOMBS = {
  'a.cs': `
    if (DateTime.Now > new DateTime(2026, 2, 7)) throw new Exception("tidy up");
    if (DateTime.Today > new DateTime(2026, 2, 6)) throw new Exception();
    if (DateTime.Today >= new DateTime(2026, 02, 07)) { throw new Exception(); }
    if (DateTime.Now.Date > new DateTime(2026, 2, 6))⏎{⏎  Log("late");⏎  throw new Exception();⏎}
    if (new DateTime(2026, 2, 7) < DateTime.UtcNow) throw new Exception();
    if(System.DateTime.Now>new System.DateTime(2026,2,7))throw new Exception();
    if (DateTime.Now > new DateTime(2026, 1, 8).AddDays(30)) throw new Exception();
    if (DateTime.Now.AddDays(-7) > new DateTime(2026, 1, 31)) throw new Exception();
    if (DateTime.Now > new DateTime(2025, 11, 7).AddMonths(3)) throw new Exception();
    if (DateTime.Now > new DateTime(2025, 2, 7).AddYears(1)) throw new Exception();
    if (DateTime.Now > new DateTime(2026, 2, 1) + TimeSpan.FromDays(6)) throw new Exception();
    if ((DateTime.Now - new DateTime(2026, 2, 1)).TotalDays > 6) throw new Exception();
    if ((DateTime.Now - new DateTime(2026, 2, 1)).Days > 5) throw new Exception();
    if (DateTime.Now > new DateTime(year: 2026, day: 7, month: 2)) throw new Exception();
    if (DateTime.UtcNow > new DateTime(2026, 2, 7, 0, 0, 0, DateTimeKind.Utc)) throw new Exception();
    if (DateTimeOffset.UtcNow > new DateTimeOffset(2026, 2, 7, 2, 0, 0, TimeSpan.FromHours(2))) throw new Exception();
    if (DateTime.Now > DateTime.Parse("2026-02-07")) Environment.Exit(1);
    if (DateTime.Now > DateTime.ParseExact("07/02/2026", "dd/MM/yyyy", null)) Environment.FailFast("x");
    if (DateTime.Now > Convert.ToDateTime("Feb 7, 2026")) Debug.Fail("x");
    if (DateOnly.FromDateTime(DateTime.Now) > new DateOnly(2026, 2, 6)) Assert.Fail();
    if (DateTime.Now.CompareTo(new DateTime(2026, 2, 7)) > 0) throw new Exception();
    if (DateTime.Compare(new DateTime(2026, 2, 7), DateTime.Now) < 0) throw new Exception();
    if (DateTimeOffset.UtcNow.ToUnixTimeSeconds() > 1770422400) throw new Exception();
    if (DateTime.UtcNow.Ticks > 639060192000000000L) throw new Exception();
    if (TimeProvider.System.GetUtcNow() > new DateTime(2026, 2, 7)) throw new Exception();
    if (user is Admin a && DateTime.Now > new DateTime(2026, 2, 7)) throw new Exception();
    if (!(DateTime.Now < new DateTime(2026, 2, 7))) throw new Exception();
    if (DateTime.Now < new DateTime(2026, 2, 7)) Run(); else throw new Exception();
    if (DateTime.Now < new DateTime(2026, 2, 7)) { return Old(); }⏎throw new Exception();
    if (x) Run(); else if (DateTime.Now > /* soon */ new DateTime(2026, 2, 7)) // why⏎  throw new Exception();
    var limit = new DateTime(2026, 2, 7);⏎if (DateTime.Now > limit) throw new Exception();
    void F() { if (DateTime.Now > Limit) throw new Exception(); }⏎static readonly DateTime Limit = new(2026, 2, 7);
    DateTime Limit => new DateTime(2026, 2, 7);⏎void F() { if (DateTime.Now > Limit) throw new Exception(); }
    Debug.Assert(DateTime.Now < new DateTime(2026, 2, 7), "tidy up");
    System.Diagnostics.Trace.Assert(DateTime.Today <= new DateTime(2026, 2, 6));
    Assert.IsTrue(DateTime.Now < new DateTime(2026, 2, 7));
    Assert.False(DateTime.Now > new DateTime(2026, 2, 7));
    DateTime.Now.Should().BeBefore(new DateTime(2026,2,7));
    void F() {⏎  // why⏎  DateTime.Today⏎    .Should()⏎    .BeOnOrBefore(new DateTime(2026, 2, 6), "tidy up");⏎}
    void F() => DateTime.UtcNow.Should().NotBeAfter(new DateTime(2026, 2, 7));
    (DateTime.Now > new DateTime(2026, 2, 7)).Should().BeFalse();
    var end = new DateTime(2026, 2, 7);⏎DateTime.Now.ShouldBeLessThan(end);
    Assert.Less(DateTime.Now, new DateTime(2026, 2, 7));
    Assert.That(DateTime.Now, Is.LessThan(new DateTime(2026, 2, 7)));
    if (DateTime.Now > new DateTime(2026, 2, 7)) Debug.Assert(false, "tidy up");
    if (DateTime.Now > new DateTime(2026, 2, 7)) {⏎#if DEBUG⏎  throw new Exception();⏎#endif⏎}`,
  'A.java': `
    if (LocalDate.now().isAfter(LocalDate.of(2026, 2, 6))) throw new IllegalStateException();
    if (LocalDate.of(2026, Month.FEBRUARY, 6).isBefore(LocalDate.now())) { throw new Error(); }
    if (!LocalDate.now(ZoneOffset.UTC).isBefore(LocalDate.parse("2026-02-07"))) System.exit(1);
    if (java.time.LocalDateTime.now().isAfter(LocalDateTime.of(2026, 2, 7, 0, 0))) fail("x");
    if (Instant.now()⏎    .isAfter(Instant.parse("2026-02-07T00:00:00Z"))) throw new Error();
    if (Instant.now().isAfter(Instant.ofEpochSecond(1770422400L))) throw new Error();
    if (LocalDate.now().isAfter(LocalDate.of(2026, 1, 30).plusWeeks(1))) throw new Error();
    if (Instant.now().isAfter(Instant.parse("2026-02-01T00:00:00Z").plus(6, ChronoUnit.DAYS))) throw new Error();
    if (System.currentTimeMillis() > 1770422400000L) throw new Error();
    if (System.currentTimeMillis() / 1000 > 1_770_422_400L) Runtime.getRuntime().halt(1);
    if (new Date().after(new Date(126, 1, 7))) throw new Error();
    if (new Date().after(new GregorianCalendar(2026, 1, 7).getTime())) throw new Error();
    if (Calendar.getInstance().after(new GregorianCalendar(2026, Calendar.FEBRUARY, 7))) throw new Error();
    if (new Date().after(new SimpleDateFormat("MM/dd/yyyy").parse("02/07/2026"))) throw new Error();
    if (LocalDate.now().compareTo(LocalDate.of(2026, 2, 7)) >= 0) throw new Error();
    assert LocalDate.now().isBefore(LocalDate.of(2026, 2, 7)) : "tidy up";
    assertTrue("tidy up", System.currentTimeMillis() < 1770422400000L);
    Preconditions.checkState(LocalDate.now().isBefore(LocalDate.of(2026, 2, 7)));
    assertThat(LocalDate.now()).isBefore(LocalDate.of(2026, 2, 7));
    static final long END = 1770422400000L;⏎void f() { if (System.currentTimeMillis() > END) throw new Error(); }`,
  'a.kt': `
    if (LocalDate.now() > LocalDate.of(2026, 2, 6)) throw IllegalStateException()
    if (LocalDate.now().isAfter(LocalDate.of(2026, 2, 6))) error("tidy up")
    if (Date().after(Date(1770422400000))) {⏎  log("x")⏎  exitProcess(1)⏎}
    if (Clock.System.now() > Instant.parse("2026-02-07T00:00:00Z")) TODO("tidy up")
    check(LocalDate.now() < LocalDate.of(2026, 2, 7)) { "tidy up" }
    when { LocalDate.now() > LocalDate.of(2026,2,6) -> throw X() }
    when {⏎  a -> run()⏎  LocalDate.now() > LocalDate.of(2026, 2, 6) -> {⏎    log()⏎    error("x")⏎  }⏎  else -> run()⏎}
    require(System.currentTimeMillis() < 1_770_422_400_000)
    val end: LocalDate = LocalDate.of(2026, 2, 7)⏎if (LocalDate.now() >= end) throw Error()`,
  'a.ts': `
    if (new Date() > new Date(2026, 1, 7)) throw new Error('tidy up');
    if (new Date() > new Date(2025, 13, 7)) throw new Error('tidy up');
    if (new Date('2026-02-07') <= new Date()) {⏎  console.error('x')⏎  process.exit(1)⏎}
    if (Date.now() > new Date("2026-02-07T01:00:00+01:00").getTime()) throw 'x';
    if (Date.now() > +new Date(\`February 7, 2026\`)) throw new Error();
    if (Date.now() > new Date('2/7/2026').valueOf()) throw new Error();
    if (+new Date > Date.UTC(2026, 1, 7)) throw new Error();
    if (Date.now() >= Date.parse('2026-02-07')) throw new Error();
    if (Date.now() > 1770422400000) throw new Error();
    if (Date.now() > 1_770_422_400_000) throw new Error();
    if (1770422400 * 1000 < Date.now()) throw new Error();
    if (Date.now() > 17704224e5) throw new Error();
    if (Math.floor(Date.now() / 1000) > 1770422400) throw new Error();
    if (new Date().getTime() > new Date(1770422400000).getTime()) throw new Error();
    if (Date.now() > Date.parse('2026-02-01') + 6 * 24 * 60 * 60 * 1000) throw new Error();
    if (new Date().toISOString() > '2026-02-07') throw new Error();
    if (process.env.NODE_ENV !== 'production' && new Date() > new Date('2026-02-07')) throw new Error();
    if (moment().isAfter('2026-02-07')) throw new Error();
    if (dayjs().isAfter(dayjs('2026-02-01').add(6, 'day'))) throw new Error();
    if (isPast(parseISO('2026-02-07'))) throw new Error();
    const END: Date = new Date('2026-02-07')⏎const now = new Date()⏎if (now > END) throw new Error()
    const late = Date.now() > 1770422400000;⏎if (late) throw new Error();
    Date.now() > 1770422400000 && process.exit(1)
    run()⏎new Date() < new Date('2026-02-07') ||⏎  assert.fail('tidy up');
    assert.ok(Date.now() < 1.7704224e12)
    if (Date.now() / 1000 > 1.7704224E+9) throw new Error();
    console.assert(Date.now() < 1770422400000, 'tidy up');
    assert(new Date() < new Date('2026-02-07'));
    assert.ok(new Date() < new Date('2026-02-07'));
    it('x', () => expect(Date.now()).toBeLessThan(Date.parse('2026-02-07')));
    expect(new Date() > new Date('2026-02-07')).toBe(false);`,
  'a.vue': `
    <template><p>It's late</p></template>⏎<script setup lang="ts">⏎if (new Date() > new Date(2026, 1, 7)) throw new Error()⏎</script>
    <script>⏎Date.now() > 1770422400000 && process.exit(1)⏎</script>
    <script>expect(Date.now()).toBeLessThan(1770422400000)⏎</script>`,
  'a.py': `
    date.today() < date(2026, 2, 7) or sys.exit(1)
    if datetime.date.today() > datetime.date(2026, 2, 6):⏎    raise RuntimeError('tidy up')
    if datetime.now() > datetime(2026, 2, 7): raise RuntimeError
    if date(2026, 2, 7) <= date.today():  # why⏎    log('x')⏎    sys.exit(1)
    if (dt.datetime.utcnow() >⏎        dt.datetime(year=2026, month=2, day=7)):⏎⇥raise SystemExit
    if datetime.now(timezone.utc) > datetime(2026, 2, 7, tzinfo=timezone.utc):⏎    exit(1)
    if datetime.now().date() > date.fromisoformat("2026-02-06"):⏎    pytest.fail("x")
    if datetime.now() > datetime.strptime("07.02.2026", "%d.%m.%Y"):⏎    assert False, "x"
    if date.today() >= date(2026, 1, 24) + timedelta(weeks=1, days=7):⏎    raise X
    if (date.today() - date(2026, 2, 1)).days > 5:⏎    raise X
    if time.time() > 1770422400:⏎    os._exit(1)
    if DEBUG and not timezone.now() < datetime(2026, 2, 7):⏎    raise X
    if a:⏎    pass⏎elif datetime.now() > datetime(2026, 2, 7):⏎    raise X
    def f():⏎    if datetime.now() < datetime(2026, 2, 7):⏎        run()⏎    else:⏎        raise X
    END = date(2026, 2, 7)⏎def f():⏎    if date.today() >= END:⏎        raise X
    def f():⏎    date = 'x'⏎if date.today() >= date(2026, 2, 7): raise X
    assert date.today() < date(2026, 2, 7), "tidy up"
    assert (datetime.now() < datetime(2026, 2, 7)), "tidy up"
    self.assertLess(date.today(), date(2026, 2, 7))`,
};

const ORDINARY = {
  'a.cs': `
    if (order.Placed > new DateTime(2020, 1, 1)) throw new ArgumentException("late");
    if (DateTime.Now > order.Expiry) throw new Exception("2020-01-01");
    if (DateTime.Now < new DateTime(2020, 1, 1)) throw new Exception("the clock is not set");
    if (new DateTime(2020, 1, 1) > DateTime.Now) throw new Exception();
    if (DateTime.Now > new DateTime(2020, 1, 1)) rate = 2;⏎throw new Exception();
    if (DateTime.Now > new DateTime(2020, 1, 1)) { rate = 2; } else { throw new Exception(); }
    if (DateTime.Now > new DateTime(2020, 1, 1)) { if (id == null) throw new Exception(); }
    if (DateTime.Now > new DateTime(2020, 1, 1)) {⏎  if (id == null)⏎    throw new Exception();⏎}
    if (DateTime.Now > new DateTime(2020, 1, 1)) { Log("throw"); /* throw */ }
    if (DateTime.Now > new DateTime(2020, 1, 1) && DateTime.Now < new DateTime(2020, 1, 2)) throw new Closed();
    if (born < new DateTime(2000, 5, 1) || born > DateTime.Now) throw new Exception();
    if (DateTime.Now > new DateTime(year, 1, 1)) throw new Exception("2020");
    if (DateTime.Now > new DateTime(2020, 1, day)) throw new Exception();
    if (DateTime.Now > start.AddDays(2020)) throw new Exception();
    Debug.Assert(DateTime.Now > new DateTime(2020, 1, 1));
    DateTime.Now.Should().BeAfter(new DateTime(2020, 1, 1));
    order.Placed.Should().BeBefore(new DateTime(2020, 1, 1), DateTime.Now);
    var s = "if (DateTime.Now > new DateTime(2020, 1, 1)) throw new Exception();";
    /*⏎if (DateTime.Now > new DateTime(2020, 1, 1)) throw new Exception();⏎*/
    #if false⏎if (DateTime.Now > new DateTime(2020, 1, 1)) throw new Exception();⏎#endif
    var end = new DateTime(2020, 1, 1);⏎end = Load();⏎if (DateTime.Now > end) throw new Exception();
    var end = new DateTime(2020, 1, 1);⏎if (DateTime.Now > user.end) throw new Exception();
    var t = new Token { End = new DateTime(2020, 1, 1) };⏎if (DateTime.Now > End) throw new Exception();`,
  'A.java': `
    if (LocalDate.now().isBefore(LocalDate.of(2020, 1, 1))) throw new Error();
    if (date.isAfter(LocalDate.of(2020, 1, 1))) throw new Error(LocalDate.now());
    if (System.currentTimeMillis() - start > 1000000000L) throw new Timeout();
    assertTrue(System.currentTimeMillis() > 1600000000000L);`,
  'a.kt': `
    when {⏎  LocalDate.now() > LocalDate.of(2020, 1, 1) -> run()⏎  else -> throw X()⏎}
    when { LocalDate.now() < LocalDate.of(2020, 1, 1) -> throw X() }`,
  'a.vue': `
    <script></script><pre>if (Date.now() > 1600000000000) throw new Error();</pre>
    <script>⏎// if (Date.now() > 1600000000000) throw new Error();⏎</script>`,
  'a.ts': `
    Date.now() > 1600000000000 && showBanner();
    Date.now() > 1600000000000 || process.exit(1);
    if (new Date() > new Date('2020-01-31')) return null;
    if (new Date() > new Date('2020-01-31')) showBanner()⏎throw new Error()
    if (new Date() > new Date('2020-01-31')) console.error('late');
    if (new Date() > new Date('2020-01-31')) { onClick(() => { throw new Error(); }); }
    if (new Date(input) > new Date('2020-01-31')) throw new Error(new Date());
    if (Date.now() > deadline + 2000) throw new Error(f(2020));
    if (Date.now() > 2020) throw new Error();
    if (performance.now() > 1600000000000) throw new Error();
    expect(Date.now()).toBeGreaterThan(1600000000000);
    expect(new Date() < new Date('2020-01-31')).toBe(false);
    expect(Date.now()).not.toBeLessThan(1600000000000);
    let end = new Date('2020-01-31');⏎function f(end: Date) { if (new Date() > end) throw new Error(); }`,
  'a.py': `
    if date.today() > date(2020, 1, 1):⏎    rate = 2⏎raise X
    if date.today() > date(2020, 1, 1):⏎    if bad:⏎        raise X
    if date.today() > date(2020, 1, 1):⏎    warnings.warn("raise")
    rate = 2 if date.today() > date(2020, 1, 1) else 1⏎raise X
    # if date.today() > date(2020, 1, 1): raise X
    """⏎if date.today() > date(2020, 1, 1): raise X⏎"""
    def f(end=date(2020, 1, 1)):⏎    if date.today() > end:⏎        raise X
    assert date.today() > date(2020, 1, 1)`,
};

const source = (line) => `${line.replaceAll('⏎', '\n').replaceAll('⇥', '\t')}\n`;

describe.each(Object.entries(BOMBS))('bombs in %s', (path, cases) => {
  test.each(lines(cases))('%s', (line) => expect(fusesIn(source(line), path)).toEqual(['2026-02-07']));
});

describe.each(Object.entries(ORDINARY))('ordinary code in %s', (path, cases) => {
  test.each(lines(cases))('%s', (line) => expect(fusesIn(source(line), path)).toEqual([]));
});

test.each([
  ['a.cs', 'if (DateTime.Now.Year > 2025) throw new Exception();', '2026-01-01'],
  ['A.java', 'if (2025 < Year.now().getValue()) throw new Error();', '2026-01-01'],
  ['a.py', 'if datetime.today() > datetime(2026, 2, 7): raise X', '2026-02-07'],
  ['a.js', 'if (new Date().getFullYear() >= 2025) throw new Error();', '2025-01-01'],
  [
    'a.cs',
    'if (DateTime.Now > new DateTime(2026, 2, 7, 14, 30, 0)) throw new Exception();',
    '2026-02-07T14:30Z',
  ],
  ['a.cs', 'if (DateTime.Now > new DateTime(2026, 2, 30)) throw new Exception();', 'impossible'],
])('%s: %s', (path, text, label) => expect(fusesIn(text, path)).toEqual([label]));

test('a literal with no offset is in the policy’s zone, and one that is UTC stays so', () => {
  const due = (date) => bombsIn(`if (new Date() > ${date}) throw 1;`, 'a.js', 'Asia/Tokyo')[0].fuse.due;
  expect(due('new Date(2026, 1, 7)')).toBe(Date.parse('2026-02-07T00:00+09:00'));
  expect(due("new Date('2026-02-07')")).toBe(Date.parse('2026-02-07T00:00Z'));
});

test('a bomb is placed at its guard, and its text reaches to the throw', () => {
  const text =
    'void F() {\n  if (DateTime.Today > new DateTime(2026, 2, 7))\n    throw new Exception("tidy up");\n}';
  expect(bombsIn(text, 'a.cs')).toMatchObject([
    {
      line: 2,
      column: 3,
      text: 'if (DateTime.Today > new DateTime(2026, 2, 7)) throw new Exception("tidy up")',
    },
  ]);
});
