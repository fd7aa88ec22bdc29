// Copies the pages' libraries from node_modules to Board/Web/vendor. With --check it fails where the copies differ instead.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

const ROOT = new URL('../../../', import.meta.url);
const FOLDER = new URL('Web/vendor/', import.meta.url);
const MODULES = [
  { name: 'preact', specifier: 'preact', from: 'preact', path: 'dist/preact.module.js' },
  { name: 'hooks', specifier: 'preact/hooks', from: 'preact', path: 'hooks/dist/hooks.module.js' },
  { name: 'htm', specifier: 'htm', from: 'htm', path: 'dist/htm.module.js' },
  { name: 'signals', specifier: '@preact/signals', from: '@preact/signals', path: 'dist/signals.module.js' },
  { name: 'signals-core', specifier: '@preact/signals-core', from: '@preact/signals-core', path: 'dist/signals-core.module.js' },
];

const read = path => readFileSync(new URL(path, ROOT), 'utf8');

function nameAndVersion(name) {
  const wanted = JSON.parse(read('package.json')).devDependencies[name];
  const { version } = JSON.parse(read(`node_modules/${name}/package.json`));
  if (version !== wanted) {
    throw new Error(`package.json asks for ${name} ${wanted}, but ${version} is installed. Run npm ci.`);
  }
  return `${name} ${version}`;
}

/** A browser knows no package names, and the pages' policy allows no import map. */
const withRelativeImports = source => source.replace(/from"([^"]+)";/g,
  (_, wanted) => ` from './${MODULES.find(({ specifier }) => specifier === wanted).name}.js';`);

const files = new Map();
for (const { name, specifier, from, path } of MODULES) {
  const source = read(`node_modules/${from}/${path}`).replace(/\/\/# sourceMappingURL=.*/, '').trim();
  const { license } = JSON.parse(read(`node_modules/${from}/package.json`));
  files.set(`${name}.js`, `// ${nameAndVersion(from)}, ${license}: see LICENSES.txt.\n${withRelativeImports(source)}\n`);
  files.set(`${name}.d.ts`, `export ${name === 'htm' ? '{ default }' : '*'} from '${specifier}';\n`);
}
const packages = [...new Set(MODULES.map(({ from }) => from))];
files.set('LICENSES.txt', packages.map(name => `${nameAndVersion(name)}\n\n${read(`node_modules/${name}/LICENSE`).trim()}\n`).join('\n\n'));

if (process.argv.includes('--check')) {
  const present = new Map(readdirSync(FOLDER).map(name => [name, read(new URL(name, FOLDER))]));
  const stale = [...new Set([...files.keys(), ...present.keys()])].filter(name => files.get(name) !== present.get(name));
  if (stale.length) {
    console.error(`Board/Web/vendor differs from package.json in ${stale.join(', ')}. Run npm run vendor.`);
    process.exitCode = 1;
  }
} else {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER);
  files.forEach((text, name) => writeFileSync(new URL(name, FOLDER), text));
}
