import { syntaxOf } from '../../../syntax/index.js';
import type { SourceFile } from '../../../text/source-file.js';

const FAKES =
  /\b(?:setSystemTime|useFakeTimers|advanceTimers\w*|runAllTimers\w*|mockDate|MockDate\.set|[tT]imekeeper\.(?:freeze|travel)|FakeTimers\.install|timers\.(?:enable|setTime)|[cC]lock(?:\(\))?\.(?:install|tick|set\w*|[aA]dvance\w*|fixed|fastForward)|cy\.clock|fakeAsync|freeze_?[tT]ime|time_machine\.travel|freezer\.move_to|Fake(?:TimeProvider|Clock)|SetUtcNow|ShimDateTime|setTestNow|travelTo|setCurrentMillisFixed|synctest\.(?:Run|Test))\b|\bspyOn\((?:Date|global\w*, ?['"]Date)|\bstub\(Date|\bDate\.now ?=(?!=)|\bmockStatic\(\w*(?:Date|Instant|Clock)|\bpatch(?:\.object)?\([^()\n]{0,80}\b(?:date)?time\b/g;
/** The start of a test, as the group `test`, or of code that several share. */
const SECTION =
  /(?<test>(?<![\w.])(?:it|test|specify)(?:\.\w+)* ?\(|\b(?:def|func|function) [tT]est|\[(?:Fact|Theory|Test(?:Method|Case)?)\b|@Test\b)|\b(?:before(?:Each|All)?|describe) ?\(|\b(?:def|func|function|class) \w|\[(?:SetUp|TestInitialize)|@Before/g;

/** Whether the clock at this offset is a test's own: faked in the same test, or in code that tests share. */
export function isClockFaked(file: SourceFile, offset: number): boolean {
  const { text } = file;
  const fakes = [...text.matchAll(FAKES)].filter(({ index }) => syntaxOf(file).kindAt(index) === 'code');
  if (fakes.length === 0) return false;
  const sections = [...text.matchAll(SECTION)];
  const sectionAt = (at: number): number => sections.findLastIndex(({ index }) => index <= at);
  const own = sectionAt(offset);
  const lead = text.slice(sections[own]?.index ?? 0, offset);
  const restored = lead.lastIndexOf('useRealTimers');
  if (restored !== -1 && lead.slice(restored).search(FAKES) === -1) return false;
  return fakes.some(({ index }) => {
    // A decorator belongs to what follows it.
    const section = sectionAt(index) + Number(/@[\w.]*$/.test(text.slice(Math.max(0, index - 30), index)));
    if (section === own) return index < offset;
    return sections[section]?.groups!['test'] === undefined && sections[own]?.groups!['test'] !== undefined;
  });
}
