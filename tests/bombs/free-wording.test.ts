import { describe, expect, test } from 'vitest';
import { bombsIn, lines, summaries } from './support.js';

// Model-labelled. Each line is a comment, in which ⏎ is a line end.

const read = (words) => summaries(`run();\n// ${words.replaceAll('⏎', '\n// ')}\nconst a = b;\n`);
const table = (text) => lines(text).map((line) => line.split(' => '));

const DEADLINES = `
  TODO remove 2028 => 2028-12
  TODO(kim): Remove this 2028. => 2028-12
  Sunset date: 2028 => 2028-12
  TODO remove me in 2028 it only reads the old file => 2028-12
  TODO remove old_name 2026-03-04 => 2026-03-04
  TODO: delete this job and its spec 2026-03-04 => 2026-03-04
  Renamed 2026-01-04, to remove 2026-03-04 => 2026-03-04
  TODO: remove once 6 months have passed since 2026-03-04 => 2026-09-04
  TODO: remove after 6 months (from March 4, 2026) => 2026-09-04
  TODO: remove in 6 months (March 4, 2026) => 2026-03-04
  Introduced on March 4, 2026.⏎It can go after six months. => 2026-09-04
  Deprecated: will be removed in⏎or after March 2026. => 2026-03
  Deprecated: will be removed in a future release (March 2026). => 2026-03
  Deprecated. Shutdown date: 2026-03-04 => 2026-03-04
  Removal ETA: 2026-03-04 => 2026-03-04
  This can go once all have upgraded (i.e. after 2026-03-04) => 2026-03-04
  Maintained for backward compatibility until 2026-03-04 => 2026-03-04
  Keep the v1 mapper until 2026-03-04 => 2026-03-04
  TODO: no longer needed after March 2026 => 2026-03
  TODO: this can become a plain list after March 2026 => 2026-03
  TODO: to be reviewed in March 2026 => 2026-03
  TODO: call the kernel directly after 2026-03-04 => 2026-03-04
  TODO: after 2026-03-04 send the header always => 2026-03-04
  TODO: after 2026-03-04 this can go => 2026-03-04
  TODO: After 2026-03-04, this check is redundant => 2026-03-04
  TODO(kim): remove March 2026. => 2026-03
  TODO: Delete this Mar 2026 => 2026-03
  TODO(kim): remove this flag 2026-03-04 => 2026-03-04
  TODO: drop the legacy alias march 2026 => 2026-03
  TODO: remove old importer March 2026 => 2026-03
  TODO: remove me 3/14/2026 => 2026-03-14
  TODO: remove these two lines 2026-03-04 => 2026-03-04
  TODO: remove this variable 14-03-2026 => 2026-03-14
  TODO remove: 2026-03-04 => 2026-03-04
  TODO: remove Q1 2026 => 2026-03
  TODO: remove end of March 2026 => 2026-03
  TODO: remove mid-2026 => 2026-12
  TODO: remove ~March 2026 => 2026-03
  TODO: Remove March 2026 when nobody calls it => 2026-03
  TODO(kim): Remove March 2026⏎keep only the new branch => 2026-03
  TODO added 2026-01-01, remove 2026-03-04 => 2026-03-04
  TODO: revisit March 2026 => 2026-03
  Remove this March 2026 => 2026-03
  Can be removed March 2026 => 2026-03
  Old name, delete March 2026. => 2026-03
  TODO: remove this branch around March 2026 => 2026-03
  TODO: remove approximately 03/2026 => 2026-03
  TODO: delete this sometime around 2026-03-04, once the rollout is over => 2026-03-04
  TODO: remove the fallback circa March 2026 => 2026-03
  TODO: remove on or around 2026-03-04 => 2026-03-04
  TODO: clean this up around March 2026 => 2026-03
  Can be dropped around Q1 2026 => 2026-03
  TODO: remove the shim for the old importer in March 2026 => 2026-03
  TODO: remove this once all clients have moved, probably in March 2026 => 2026-03
  TODO: Revert https://example.com/a/b/commit/12ab in March 2026 => 2026-03
  TODO: remove the hack from https://example.com/x in March 2026 => 2026-03
  This can (probably) be deleted after 2026-03-04 => 2026-03-04
  This should, if all goes well, be removed in March 2026 => 2026-03
  Can be removed (hopefully!) after March 2026 => 2026-03
  This can be⏎removed after 2026-03-04 => 2026-03-04
  We can drop this in six months (delete after 2026-03-04). => 2026-03-04
  TODO: remove in 2026 => 2026-12
  TODO: remove this after 2026. => 2026-12
  TODO: drop this by 2026 => 2026-12
  FIXME: delete me in 2026 when the importer is gone => 2026-12
  Legacy spelling, remove in 2026 => 2026-12
  Can be removed in early 2026 => 2026-12
  TODO: raise the limit to 20 in 2026 => 2026-12
  TODO: remove sometime in 2026 => 2026-12
  TODO: remove in H1 2026 => 2026-06
  TODO: remove in summer 2026 => 2026-08
  HACK until 2026 => 2026-12
  This field will be removed after 2026-03-04 => 2026-03-04
  Deprecated: this flag has no effect and will be removed in⏎March 2026. => 2026-03
  Deprecated: Use Open. It will be deleted in March 2026. => 2026-03
  DEPRECATED: support for plugins will be dropped on or after 2026-03-04 => 2026-03-04
  Deprecated: will be removed in favour of the Options struct in March 2026 => 2026-03
  Deprecated: this will be removed from the public API in March 2026 => 2026-03
  Deprecated: will be removed in a release after 2026-03-04 => 2026-03-04
  Deprecated: will be removed no earlier than 2026-03-04 => 2026-03-04
  Deprecated: scheduled for removal in March 2026 => 2026-03
  Deprecated: and is going away in March 2026 => 2026-03
  @deprecated Removal is planned for March 2026 => 2026-03
  @deprecated Supported until 2026-03-04 => 2026-03-04
  The old constructor will go away after March 2026 => 2026-03
  This endpoint will be sunset on 2026-03-04 => 2026-03-04
  This will be removed as of 2026-03-04 => 2026-03-04
  The --fast option will be removed starting March 2026 => 2026-03
  Support for the old file will be dropped in March 2026 => 2026-03
  We plan to remove the fast option in March 2026 => 2026-03
  Keep through 2026-03-04 => 2026-03-04
  Status: deprecated⏎planned removal date: 2026-03-04 => 2026-03-04
  Sunset date: 2026-03-04 => 2026-03-04
  Sunset: 2026-03-04 => 2026-03-04
  SUNSET DATE - March 4, 2026 => 2026-03-04
  @sunset 2026-03-04 => 2026-03-04
  Old route⏎Removal date: 2026-03-04 => 2026-03-04
  deprecated: 2025-01-01⏎removal date: 2026-03-04 => 2026-03-04
  Deprecated: 2025-01-01, Removal: 2026-03-04 => 2026-03-04
  Target removal: Q1 2026 => 2026-03
  Scheduled Removal Date: 2026-03-04 (see the guide) => 2026-03-04
  **Sunset Date:** 2026-03-04 => 2026-03-04
  - Removal target: 2026-03-04 => 2026-03-04
  Remove by date: 2026-03-04 => 2026-03-04
  @deprecated EOL: 2026-03-04 => 2026-03-04
  Keep until 2026-03-04 => 2026-03-04
  KEEP UNTIL: 2026-03-04 => 2026-03-04
  Keep this until March 2026 for old clients => 2026-03
  Keep this route around until at least 2026-03-04 => 2026-03-04
  Keep for backwards compatibility until 2026-03-04 => 2026-03-04
  Kept for old clients until 2026-Q1 => 2026-03
  Legacy route, keep until 2026-03-04 => 2026-03-04
  We need to keep this until 2026-03-04 => 2026-03-04
  This must stay until 2026-03-04 => 2026-03-04
  Retain until 2026-03-04, then drop => 2026-03-04
  Leave in place until 2026-03-04 => 2026-03-04
  Only needed until 2026-03-04 => 2026-03-04
  Don't remove until 2026-03-04 => 2026-03-04
  TODO: Review in March 2026 whether this is needed => 2026-03
  TODO: revisit in March 2026 => 2026-03
  TODO: re-evaluate this in Q1 2026 => 2026-03
  TODO: check again in March 2026 => 2026-03
  TODO: check in March 2026 if the bug is still there => 2026-03
  TODO(kim): just return an error after March 2026 => 2026-03
  TODO: make the field required after 2026-03-04 => 2026-03-04
  TODO: switch to the new client in March 2026 => 2026-03
  TODO: enable the check on 2026-03-04 => 2026-03-04
  TODO: start throwing after 2026-03-04 => 2026-03-04
  TODO: turn this into an error in March 2026 => 2026-03
  TODO: use the new column after 2026-03-04 => 2026-03-04
  TODO: set the default to true after 2026-03-04 => 2026-03-04
  TODO: this can be simplified after 2026-03-04 => 2026-03-04
  TODO: the id is stored only since 2025-01-01, so we can assert it after 2026-03-04. => 2026-03-04
  TODO: the field is new, so⏎we can add an assertion after 2026-03-04. => 2026-03-04
  FIXME: stop sending this header after March 2026 => 2026-03
  TODO: after 2026-03-04 make the flag the default => 2026-03-04
  TODO: After March 2026, check whether anyone calls this => 2026-03
  TODO(kim): after 2026-03-04, we can simplify this => 2026-03-04
  TODO: in March 2026 switch to the new host => 2026-03
  TODO: after 2026-03-04, confirm that the job is idle => 2026-03-04
  TODO: after 2026-03-04 always pass the token => 2026-03-04
  TODO: starting 2026-03-04, reject the old format => 2026-03-04
  TODO: after 2026-03-04 this is no longer needed => 2026-03-04
  Added 2026-01-15. Can be removed after 3 months. => 2026-04-15
  Added on January 15, 2026, remove after two weeks => 2026-01-29
  TODO: remove in 6 months (added 2026-01-15) => 2026-07-15
  TODO(2026-01-15): remove this in a year => 2027-01-15
  TODO(kim): Remove this after 90 days.⏎Introduced 2026-01-15 => 2026-04-15
  Deprecated 2026-01-15; delete 6 months later => 2026-07-15
  Warning added January 2026, should be removed in 3 months => 2026-04
  TODO: remove after 2 months from Jan 15, 2026 => 2026-03-15
  TODO: remove one year from 2026-01-15 => 2027-01-15
  TODO: remove 6 months from now (2026-01-15) => 2026-07-15
  TODO: remove 3 months after the release on 2026-01-15 => 2026-04-15
  Remove 6 months after 2026-01-15 => 2026-07-15
  This can be removed 30 days after 2026-01-15 => 2026-02-14
  Keep for 6 months after 2026-01-15 => 2026-07-15
  TODO: remove 2 weeks before 2026-01-15 => 2026-01-01
`;

const NO_DEADLINES = `
  Remove 2020
  TODO: remove 2020 from the sample
  TODO: remove Office 2016
  TODO: this was removed 2020.
  TODO: remove API version 2026-03-04
  TODO: remove start_date 2026-03-04
  TODO: remove this john_doe 2026-03-04
  TODO: bump the client, latest is 4.2 by Oct 2019
  The index must be deleted before 2026-03-04
  TODO: after 2026-03-04 half the rows are empty
  TODO: after 2026-03-04, however the field is empty
  TODO: the server sends JSON instead after 2026-03-04
  FIXME: this can become negative after 2038-01-19
  The branch is maintained until 2026-03-04
  TODO: remove the March 2026 prices
  TODO: remove March 2026 prices
  TODO: remove hard-coded 2026-03-04
  TODO: remove the default 2026-03-04
  TODO: remove this date 2026-03-04
  TODO: remove this, kim 2026-03-04
  TODO: remove this -- 2026-03-04
  TODO: remove this (2026-03-04)
  TODO: remove this. 2026-03-04
  TODO: remove this Kim 2026-03-04
  TODO: remove rows from March 2026
  TODO: remove the column added March 2026
  TODO: remove the workaround for CVE-2026-03
  TODO: remove backup-2026-03-04
  TODO: remove, see https://example.com/2026/03/04/post
  TODO: remove the outliers around March 2026
  TODO: remove the spike around 2026-03-04
  TODO: added around March 2026, needs a test
  TODO: this broke around March 2026
  TODO: remove the code written in 2019
  TODO: remove events in 2019
  TODO: remove in 2048 chunks
  TODO: remove after 2020 iterations
  TODO: drop support for Visual Studio 2019
  TODO: this was slow in 2019
  TODO: find out what changed in 2019
  TODO: check why sales fell in March 2026
  TODO: check the numbers in March 2026
  TODO: add the holidays in 2026
  TODO: add support for dates after 2026-03-04
  TODO: add a test for the leap day in 2024
  TODO: return null for orders after 2026-03-04
  TODO: use the new rate for invoices issued after 2026-03-04
  TODO: review the change made in March 2026
  TODO: verify the import that ran on 2026-03-04
  TODO: see the discussion on 2026-03-04
  TODO: see the thread in March 2026
  TODO: ask kim, who left in 2019
  TODO: kim wrote this in 2019
  TODO: discussed this in March 2026
  TODO: last checked this on 2026-03-04
  TODO: as of 2026-03-04, use of this is rare
  TODO: as of March 2026 remove() is slow
  TODO: after 2026-03-04 returns are in cents
  TODO: in 2019 support was poor
  TODO: on 2026-03-04 check failed twice
  TODO: in March 2026 update 3 broke this
  TODO: upgrade the SDK, which was in beta by March 2026
  TODO: move to the new API, already stable by March 2026
  TODO: bump the plugin to 2.0 (released by March 2026)
  TODO: use the built-in one; it has been available by March 2026
  TODO: use the native API, supported by all browsers by March 2026
  TODO: update the linter, still in alpha by March 2026
  Only partitions that should be dropped before 2026-03-04 are listed
  FIXME: overflows in 2038
  FIXME: this will break in 2038
  Copyright 2026. Do not remove this notice.
  Removed in March 2026
  This was removed in 2019
  The option has been removed as of 2026-03-04
  @deprecated since 2026-03-04
  @deprecated in March 2026, use post()
  @deprecated as of March 2026
  @deprecated The service was shut down on 2026-03-04
  Deprecation date: 2026-03-04
  This will not be removed before 2026-03-04
  This won't be removed in 2026
  Inactive accounts will be removed after 2026-03-04
  Uploads older than a year will be deleted on 2026-03-04
  Verify that the entry should be removed after 2026-03-04
  The user must be deleted before 2026-03-04 for the test to pass
  Expired tokens should be deleted after 2026-03-04
  Check the snapshot can be deleted after 2026-03-04
  Rows with a removal date after 2026-03-04 are kept
  The removal date is 2026-03-04 in this fixture
  Sunset: Wed, 04 Mar 2026 23:59:59 GMT
  Sunset on 2026-03-04 is at six
  EOL: 2026-03-04
  Keep records until 2026-03-04
  Keep polling until 2026-03-04
  Logs are kept until 2026-03-04
  We kept this until 2026-03-04
  The licence is retained until 2026-03-04
  Masks are required until 2026-03-04
  Added 2026-01-15. Sessions are deleted after 30 days.
  Added 2026-01-15. Old uploads should be removed after 30 days.
  TODO(2026-01-15): expire the cache after 2 days
  TODO(2026-01-15): delete temp files after 7 days
  TODO(2026-01-15): retry after 2 days
  Since 2026-01-15 we delete it after 30 days
  TODO: remove after 6 months
  TODO(2026-01-15): remove 6 months after the migration
`;

describe('wording that the first edition did not read', () => {
  test.each(table(DEADLINES))('%s', (words, label) => expect(read(words)).toEqual([`${label} (2)`]));
  test.each(lines(NO_DEADLINES))('none: %s', (words) => expect(read(words)).toEqual([]));
});

test.each([
  ['TODO: remove 6 months after 3/20/2025', '2025-09-20'],
  ['TODO: remove this two weeks after 2025-03-20', '2025-04-03'],
  ['TODO: remove after 2025-03-20 + 1 year', '2026-03-20'],
])('%s is due later than the first edition said, under the same identity', (words, label) => {
  expect(bombsIn(`// ${words}`)).toMatchObject([
    { since: undefined, fuse: { label, countedFrom: '2025-03-20' } },
  ]);
});

const RELEASES = `
  TODO(v6 cleanup): rename => >=6
  TODO(next major, v6): rename => >=6
  TODO_V6 remove => >=6
  TODO: remove before releasing v6 => >=6
  TODO: remove in the next major version, 6.0.0 => >=6.0.0
  TODO: should be async in v6 => >=6
  Deprecated, and will removed in v6.0.0 => >=6.0.0
  @deprecated Removal: v6 => >=6
  TODO: remove when we support TS >= 5.9 => ts@>=5.9
  TODO: use the built-in once we can assume Node 20 => node@>=20
  TODO: remove when we no longer care about Node 18 => node@>18
  Can be removed once our urllib3 floor is raised to >= 2.0 => urllib3@>=2.0
  TODO v6: remove => >=6
  TODO V6 remove this => >=6
  TODO v6 - make this private => >=6
  TODO: v6: tidy => >=6
  TODO: v6 remove the overload => >=6
  TODO(v7) => >=7
  TODO (v7.1): tidy => >=7.1
  TODO(7.0): tidy => >=7.0
  todo (6.0) : tidy => >=6.0
  TODO(kim, v7): tidy => >=7
  TODO(v7, kim): tidy => >=7
  TODO(kim) v7: tidy => >=7
  TODO(kim): [v7] tidy => >=7
  TODO [v7]: tidy => >=7
  TODO-v7: tidy => >=7
  TODO@v7 remove => >=7
  FIXME(v7): tidy => >=7
  @todo v7 remove this => >=7
  TODO 6.0: make this sealed => >=6.0
  TODO 6.0 remove => >=6.0
  TODO 6.0.0: tidy => >=6.0.0
  TODO 6.x: tidy => >=6
  TODO: 6.0 - remove the setter => >=6.0
  TODO version 6: tidy => >=6
  TODO for v6: tidy => >=6
  TODO in 6.0: tidy => >=6.0
  TODO before v6: tidy => >=6
  TODO(remove in v6) => >=6
  TODO(v6.0.0-rc.1): tidy => >=6.0.0-rc.1
  6.0 TODO: merge => >=6.0
  v6 TODO: merge => >=6
  [v6] TODO merge => >=6
  Old overload⏎6.0 TODO merge it => >=6.0
  TODO: remove in v5 => >=5
  TODO: Remove in 5.0. => >=5.0
  TODO: remove this in version 5 => >=5
  TODO: delete this file in v5.0.0 => >=5.0.0
  TODO: drop the old signature in v5 => >=5
  TODO: remove deprecated options in v5 => >=5
  TODO: remove support for callbacks in v5 => >=5
  TODO: remove in the next major (v5) => >=5
  TODO: remove in the 5.0 release => >=5.0
  TODO: remove for v5 => >=5
  TODO: remove this with v5 => >=5
  TODO: remove before 5.0 => >=5.0
  TODO: remove by v5 => >=5
  TODO: remove after v5 => >5
  TODO: remove after v5 is released => >=5
  TODO: remove once we ship v5 => >=5
  TODO: remove this when 5.0 is out => >=5.0
  TODO: remove in⏎v5 => >=5
  TODO: remove (see #12) in v5 => >=5
  Remove in v5 => >=5
  kept for old callers, remove in 5.0 => >=5.0
  @deprecated remove in v5 => >=5
  @deprecated since 4.2, will be removed in 5.0 => >=5.0
  @deprecated Use post() instead. Will be removed in v8. => >=8
  @deprecated To be removed in 8 => >=8
  @deprecated This will be⏎removed in version 8 => >=8
  @deprecated Scheduled for removal in 8.0 => >=8.0
  @deprecated Going away in v8 => >=8
  @deprecated Will be removed in favor of post() in v8 => >=8
  @deprecated Will be removed in the next major version (v8) => >=8
  @deprecated Will be removed in v8 of this library => >=8
  @deprecated Will become an error in v8 => >=8
  @deprecated Will no longer be supported in v8 => >=8
  @deprecated Supported until v8 => >=8
  @deprecated Will be removed from the API in v8 => >=8
  @deprecated The signature that takes a scheduler will be removed in v8. Details: https://example.com => >=8
  @breaking-change 8.0.0 => >=8.0.0
  This will be removed in version 6 => >=6
  It was deprecated in v4 and will be removed in v6 => >=6
  TODO 6.0 this should be internal => >=6.0
  Can be removed in v6 => >=6
  In v6, this will be removed => >=6
  TODO: make this required in v6 => >=6
  TODO: rename to Open in 6.0 => >=6.0
  TODO: throw an error in v6 => >=6
  TODO: change the default to true in v6 => >=6
  TODO: this should be made private in v6 => >=6
  TODO: in v6, drop the second argument => >=6
  Keep until v6 => >=6
  HACK until v6 => >=6
  TODO: remove in React 19 => react@>=19
  TODO(react@19): use the hook => react@>=19
  TODO: remove when we drop Node 18 => node@>18
  TODO: remove once we drop support for Node.js 18 => node.js@>18
  TODO: remove when dropping node v18 support => node@>18
  TODO: remove after we stop supporting Node 16 and 18 => node@>18
  TODO: use findLast when we no longer support Node 16 => node@>16
  TODO: when we drop Node 18, use the built-in one => node@>18
  TODO: remove when we drop Node < 20 => node@>=20
  TODO: remove when support for Python 3.8 is dropped => python@>3.8
  TODO: remove when Node 18 is no longer supported => node@>18
  TODO: remove when Node 18 is EOL => node@>18
  TODO: remove when we drop .NET 6 => .net@>6
  TODO: remove when we drop net6.0 => net@>6.0
  Can be removed once we drop ESLint 8 => eslint@>8
  Remove this when we require TypeScript 5 => typescript@>=5
  TODO: remove once we're on TS 5.4 => ts@>=5.4
  TODO: remove after upgrading to @scope/lib v3 => @scope/lib@>=3
  TODO: remove when we move to Node 22+ => node@>=22
  TODO: remove when we only support Node >= 20 => node@>=20
  TODO: remove once eslint >= 9 => eslint@>=9
  TODO: remove once typescript is upgraded to 5 => typescript@>=5
  TODO: remove when the minimum supported version of Node is 20 => node@>=20
  TODO: remove when our minimum is Node 20 => node@>=20
  TODO: remove once Node 20 is the minimum => node@>=20
  TODO [peer:eslint@>=9]: tidy => peer:eslint@>=9
`;

const NO_RELEASES = `
  TODO(node 20): investigate the crash
  TODO(phase 2): remove the stub
  TODO: in v2, however the field is a string
  TODO: added in v5, needs a test
  TODO: since v2 this is slow
  TODO: this was removed in v3, update the docs
  TODO: broken in v3
  TODO: this changed in 3.0
  TODO: document the option introduced in v3
  TODO: remove the shim added in v3
  TODO: remove the option deprecated in v3
  TODO: remove what we added in v3
  TODO: remove the code we wrote in v3
  TODO: remove this, unused since v3
  TODO: remove, it is not needed in v3
  TODO: remove the workaround for the bug in v3
  TODO: restore the option removed in v3
  TODO: revert the change in v3
  TODO: make this work like in v3
  TODO: make it behave as in v3
  TODO: use the same default as in 3.0
  TODO: in v3 this returned null
  TODO: before v3, set() took a callback
  TODO: as of v3, use of this is rare
  TODO: fixed in v3, check
  TODO: should be fixed in 5.2 upstream
  TODO: remove when fixed upstream in v3
  Removed in v3
  Has been removed in version 3
  @deprecated since v2
  @deprecated as of 3.0, use post()
  @deprecated Deprecated in v2. Use post().
  @deprecated The option was removed in v3
  @deprecated Use the v2 client
  @deprecated Replaced in v3 by post()
  This will not be removed in v3
  Do not remove in v3
  Don't drop this before v3
  TODO: call the v2 endpoint
  TODO: remove the v2 endpoint
  TODO: remove v1 support
  TODO: remove v1
  TODO: remove this from v1
  TODO: remove this for v1 clients
  TODO: remove this in the v2 API
  TODO: remove this in version 2 of the protocol
  TODO: drop support for v1
  TODO: migrate to v2
  TODO: return 404 in v1
  TODO: remove the field in API v2
  TODO: 3.0 removed the flag
  @deprecated Not available until 3.9
  TODO: switch to API v2
  TODO: replace this with v2
  TODO: replace the parser by v2
  TODO: v2 endpoint returns null
  TODO: v2 support
  TODO v2 API: handle errors
  TODO(v2 API): handle errors
  TODO(v8:1234): tidy
  TODO: v1/v2 differ here
  TODO: support HTTP 2.0 here
  TODO: use TLS 1.3
  TODO: OAuth 2.0: refresh tokens
  TODO: move to UUID v4
  TODO: remove IPv4
  TODO: see section 3.2
  TODO 1: read the file
  TODO 2 - write it
  TODO(1): read
  TODO #3: read
  TODO: 2.5 is too high
  TODO: 1.5x faster with a cache
  TODO: 0.5, maybe more
  TODO 12.03.19: tidy
  TODO 2019.03.12: tidy
  TODO: remove after 3 retries
  TODO: remove in 2 steps
  TODO: remove in step 2
  TODO: drop the frame after 1.5 seconds
  TODO: drop it at 0.5
  TODO: move this by 0.5
  TODO: scale by 2.0
  TODO: set the gain to 1.0
  TODO: remove 127.0.0.1
  TODO: remove this on 10.0.0.1
  1. TODO: read
  Step 1.0 TODO: read
  Licensed under the Apache License, Version 2.0. Do not remove.
  Removes the entry in v1
  Drop the packet when ttl is 0
  Remove the item when count >= 10
  Delete the node when depth reaches 3
  Remove it once size > 100
  TODO: stop when length is 3
  TODO: we dropped Node 18, so simplify
  TODO: fails on Node 18
  TODO: this is slow when we target ES 5
  This broke when we dropped Node 18
  Added after we upgraded to React 19
  TODO: remove this, unused since we dropped Node 18
  HACK: Node 18 lacks this
  HACK(v2): it sends strings
  Write "TODO(v7)" to wait for a release
`;

describe('a version is a fuse only when the comment says so', () => {
  test.each(table(RELEASES))('%s', (words, label) => expect(read(words)).toEqual([`${label} (2)`]));
  test.each(lines(NO_RELEASES))('none: %s', (words) => expect(read(words)).toEqual([]));
});

test.each([
  ['6+ months', '2026-09-04'],
  ['a couple of months', '2026-05-04'],
  ['a few weeks', '2026-03-25'],
  ['1.5 years', '2027-09-04'],
  ['ninety days', '2026-06-02'],
])('a loose span does not go off on its first day: %s', (span, label) =>
  expect(read(`TODO: remove this ${span} after 2026-03-04`)).toEqual([label]),
);
