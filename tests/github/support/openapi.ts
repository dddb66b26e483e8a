import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { PROJECT } from '../../support/repo.js';

// One file, because importing the package loads all 400 MB of it.
const description = JSON.parse(
  readFileSync(join(PROJECT, 'node_modules/@octokit/openapi/generated/api.github.com.json'), 'utf8'),
);

const bodies = addFormats(new Ajv({ strict: false }));
const parameters = addFormats(new Ajv({ strict: false, coerceTypes: true }));

/** The description with its references followed, and no room for keys that it does not name. */
function strict(node) {
  if (node === null || typeof node !== 'object') return node;
  if (Array.isArray(node)) return node.map(strict);
  if (node.$ref)
    return strict(
      node.$ref
        .split('/')
        .slice(1)
        .reduce((at, key) => at[key], description),
    );
  const entries = Object.entries(node).filter(([key]) => key !== 'nullable' || node.type);
  const closed = node.properties && node.type === 'object' ? { additionalProperties: false } : {};
  return { ...closed, ...Object.fromEntries(entries.map(([key, value]) => [key, strict(value)])) };
}

const routes = Object.entries(description.paths)
  .map(([template, methods]) => ({
    template,
    methods,
    pattern: new RegExp(
      `^${template.replace(/\{([\w-]+)\}/g, (_, name) => `(?<${name.replaceAll('-', '_')}>[^/]+)`)}$`,
    ),
  }))
  .sort((a, b) => a.template.split('{').length - b.template.split('{').length);

const compiled = new Map();

function validatorsOf(operation) {
  if (!compiled.has(operation)) {
    const declared = strict(operation.parameters ?? []);
    const body = operation.requestBody?.content['application/json'].schema;
    compiled.set(operation, {
      body: bodies.compile(body ? strict(body) : { not: { type: 'object' } }),
      parameters: parameters.compile({
        type: 'object',
        additionalProperties: false,
        properties: Object.fromEntries(declared.map(({ name, schema }) => [name, schema])),
      }),
    });
  }
  return compiled.get(operation);
}

/** Names the operation that a REST request asks for. Throws if GitHub's description does not allow it. */
export function checkRequest(method, path, query, body) {
  const route = routes.find(({ pattern, methods }) => pattern.test(path) && methods[method.toLowerCase()]);
  if (!route) throw new Error(`GitHub has no ${method} ${path}`);
  const operation = route.methods[method.toLowerCase()];
  const inPath = Object.entries(route.pattern.exec(path).groups ?? {});
  const values = Object.fromEntries([
    ...query,
    ...inPath.map(([key, value]) => [key, decodeURIComponent(value)]),
  ]);
  const validate = validatorsOf(operation);
  if (!validate.parameters(values) || !validate.body(body ?? null)) {
    throw new Error(
      `${operation.operationId}: ${JSON.stringify(validate.parameters.errors ?? validate.body.errors)}`,
    );
  }
  return { name: operation.operationId, values };
}
