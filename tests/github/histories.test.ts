// @module-tag costly
// Each case pushes several commits and has each judged. One file, to share git's answers.
import './pull-requests/approval.js';
import './pull-requests/life-cycle.js';
