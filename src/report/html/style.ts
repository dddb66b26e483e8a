export const STYLE = `
:root { color-scheme: light dark; --page: #f5f6f8; --card: #fff; --ink: #1c2128; --quiet: #5c6672; --line: #dfe3e8;
  --bad: #c62f3a; --good: #1a7f48; --gate: #7d8794; }
@media (prefers-color-scheme: dark) {
  :root { --page: #111418; --card: #1a1f25; --ink: #e4e8ed; --quiet: #9aa5b1; --line: #303842; --bad: #ff7b82; --good: #56d08d; }
}
.deprecated { --gate: #4c82d8; } .warnings { --gate: #e0a030; } .suppressions { --gate: #9b72cf; }
.patterns { --gate: #35a79c; } .bombs { --gate: #de5f5f; } .markers { --gate: #d86bb0; }
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 1240px; padding: 24px; background: var(--page); color: var(--ink); font: 14px/1.45 system-ui, sans-serif; }
h1 { margin: 0; font-size: 22px; } h2 { margin: 0 0 10px; font-size: 15px; } p { margin: 6px 0 0; } p:empty { display: none; }
code, td:nth-child(4), .what { font: 12px/1.7 ui-monospace, monospace; }
main { display: grid; grid-template-columns: repeat(3, minmax(0, 1fr)); gap: 14px; margin-top: 16px; }
section { padding: 16px; border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
.wide { grid-column: span 2; } .full { grid-column: 1 / -1; } .quiet { color: var(--quiet); }
.bad { color: var(--bad); } .good { color: var(--good); }
.totals { display: flex; flex-wrap: wrap; gap: 12px 48px; } .totals b { display: block; font-size: 26px; line-height: 1.2; }
.bar { display: grid; grid-template-columns: 1fr auto; width: 100%; padding: 2px 0 5px; border: 0; background: none;
  color: inherit; font: inherit; text-align: left; cursor: pointer; column-gap: 10px; }
.bar:hover > :first-child { text-decoration: underline; }
.bar > :first-child, .timeline li > * { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.track { display: flex; grid-area: 2 / 1 / 3 / 3; height: 5px; } .track i { min-width: 2px; background: var(--gate); }
.key { display: inline-block; margin-right: 14px; }
.key i { display: inline-block; width: 9px; height: 9px; margin-right: 5px; background: var(--gate); }
svg { display: block; width: 100%; } svg path { fill: var(--gate); } svg .grid { stroke: var(--line); }
svg .pace, svg .count { fill: none; stroke: currentColor; stroke-width: 2; stroke-linecap: round; }
svg .pace { stroke: var(--quiet); stroke-width: 1; stroke-dasharray: 4; }
svg text { fill: var(--quiet); font-size: 10px; }
.timeline { margin: 0 0 0 5px; padding: 0; border-left: 2px solid var(--line); list-style: none; }
.timeline li { position: relative; display: grid; grid-template-columns: 6.5em 9em minmax(0, 3fr) minmax(0, 2fr); gap: 12px; padding: 3px 0 3px 16px; }
.timeline li::before { content: ''; position: absolute; top: 8px; left: -6px; width: 10px; height: 10px; border-radius: 50%; background: var(--quiet); }
.timeline .past time { color: var(--bad); } .timeline .past::before { background: var(--bad); }
.timeline .today { color: var(--good); font-weight: 600; } .timeline .today::before { background: var(--good); }
.timeline code { color: var(--quiet); }
.controls { display: flex; flex-wrap: wrap; gap: 8px; align-items: center; margin-bottom: 8px; } #search { flex: 1; min-width: 12em; }
input, select, #more { padding: 6px 10px; border: 1px solid var(--line); border-radius: 6px; background: var(--page); color: inherit; font: inherit; }
.scroll { overflow-x: auto; } table { width: 100%; min-width: 760px; border-collapse: collapse; }
th, td { padding: 5px 12px 5px 0; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
td:nth-child(4), td:nth-child(5) { overflow-wrap: anywhere; } td:nth-child(4) { width: 26%; }
th, td:first-child, td:last-child { color: var(--quiet); } .blocking td:first-child { color: var(--bad); font-weight: 600; }
#more { margin-top: 10px; cursor: pointer; }
@media (max-width: 800px) {
  main { grid-template-columns: minmax(0, 1fr); } .wide { grid-column: auto; }
  .timeline li { grid-template-columns: 6.5em minmax(0, 1fr); gap: 0 12px; } .timeline li > :nth-child(n + 3) { grid-column: 1 / -1; }
}
`;
