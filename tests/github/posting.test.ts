// One test file, so that they share what is costly: GitHub's schemas, Pawl's modules and git's answers.
import './pull-requests/failures.js';
import './pull-requests/stand-in.js';
import './pull-requests/text.js';
