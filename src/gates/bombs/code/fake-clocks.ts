import { firstIndex, groupBy } from '../../../collections.js';
import { syntaxOf } from '../../../syntax/index.js';
import type { SourceFile } from '../../../text/source-file.js';

const FAKES =
  /\b(?:setSystemTime|useFakeTimers|advanceTimers\w*|run(?:All|OnlyPending)Timers\w*|mockDate|MockDate\.set|[tT]imekeeper\.(?:freeze|travel)|FakeTimers\.install|timers\.(?:enable|setTime)|[cC]lock(?:\(\))?\.(?:install|tick|set\w*|[aA]dvance\w*|fixed|fastForward)|cy\.clock|fakeAsync|freeze_?[tT]ime|time_machine\.travel|(?:freezer|frozen\w*)\.(?:move_to|tick)|Fake(?:TimeProvider|Clock)|SetUtcNow|ShimDateTime|setTestNow|travelTo|setCurrentMillisFixed|synctest\.(?:Run|Test))\b|\bspyOn\((?:Date|global\w*, ?['"]Date)|\bstub\(Date|\bDate\.now ?=(?!=)|\bmockStatic\(\w*(?:Date|Instant|Clock)|\bpatch(?:\.object)?\([^()\n]{0,80}\b(?:date)?time\b/g;
/** The start of a test, as the group `test`, or of code that several share. */
const SECTION =
  /(?<test>(?<![\w.])(?:it|test|specify)(?:\.\w+)* ?\(|\b(?:def|func|function) [tT]est|\[(?:Fact|Theory|Test(?:Method|Case)?)\b|@Test\b)|\b(?:before(?:Each|All)?|describe) ?\(|\b(?:def|func|function|class) \w|\[(?:SetUp|TestInitialize)|@Before/g;

/** Tells whether the clock at an offset is a test's own: faked in the same test, or in code that tests share. */
export function fakedClocksIn(file: SourceFile): (offset: number) => boolean {
  const { text } = file;
  const fakes = [...text.matchAll(FAKES)].filter(({ index }) => syntaxOf(file).kindAt(index) === 'code');
  if (fakes.length === 0) return () => false;
  const sections = [...text.matchAll(SECTION)];
  const sectionAt = (at: number): number =>
    firstIndex(sections.length, (index) => sections[index]!.index > at) - 1;
  const isTest = (section: number): boolean => sections[section]?.groups!['test'] !== undefined;
  // A decorator belongs to what follows it.
  const bySection = groupBy(
    fakes,
    ({ index }) => sectionAt(index) + Number(/@[\w.]*$/.test(text.slice(Math.max(0, index - 30), index))),
  );
  const isShared = [...bySection.keys()].some((section) => !isTest(section));

  return (offset) => {
    const own = sectionAt(offset);
    const start = sections[own]?.index ?? 0;
    const faked = bySection.get(own)?.findLast(({ index }) => index < offset)?.index;
    if (text.slice(faked ?? start, offset).includes('useRealTimers')) return false;
    return faked !== undefined || (isShared && isTest(own));
  };
}
