import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import ts from 'typescript-eslint';

const electron = { regex: '^electron$', message: 'Only main/desktop imports electron.' };
const sqlite = { regex: '^(node:sqlite|better-sqlite3)$', message: 'Only main/store/drivers loads SQLite.' };
const node = { regex: '^node:', message: 'This folder does not know Node.' };
const renderer = { regex: '(^|/)renderer/', message: 'Nothing imports the renderer.' };
const host = { regex: '(^|/)main/', message: 'core/ does not know the host.' };
const hostInternals = { regex: '(^|/)main/(?!api/)', message: 'The renderer sees main/api alone.' };
const hostValues = { regex: '(^|/)main/api/', allowTypeImports: true, message: 'Import types only.' };

/** The folders of core/. Each may import only those before it. */
const FOLDERS =
  'numerics model theory sampling dynamics statistics data inference sweep analyses figures library'.split(' ');
const DOOR = 'Enter a folder of core/ through its index.ts.';
const pastDoor = { regex: `/core/(${FOLDERS.join('|')})/(?!index\\.ts$)`, message: DOOR };
const pastNeighboursDoor = { regex: `^(\\.\\./)+(${FOLDERS.join('|')})/(?!index\\.ts$)`, message: DOOR };
const foldersFrom = (place) => ({
  regex: `^(\\.\\./)+(${FOLDERS.slice(place).join('|')})/`,
  message: 'A folder of core/ imports only the folders before it.',
});

const forbid = (files, ...patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

export default ts.config(
  { ignores: ['out', 'dist', 'coverage', '**/*.generated.ts'] },
  js.configs.recommended,
  ts.configs.strict,
  vue.configs['flat/essential'],
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser }, parserOptions: { parser: ts.parser } },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      'vue/no-v-html': 'error',
    },
  },
  {
    files: ['{core,main,renderer,scripts}/**/*.{ts,vue}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-syntax': [
        'error',
        {
          selector: 'VariableDeclarator[id.type=ArrayPattern][init.type=ArrayExpression]',
          message: 'Write one declaration a line.',
        },
      ],
    },
  },
  forbid(['core/**'], electron, sqlite, node, renderer, host),
  ...FOLDERS.map((folder, place) =>
    forbid([`core/${folder}/**`], electron, sqlite, node, renderer, host, pastNeighboursDoor, foldersFrom(place)),
  ),
  forbid(['main/**'], electron, sqlite, renderer, pastDoor),
  forbid(['main/store/drivers/**'], electron, renderer, pastDoor),
  forbid(['main/desktop/**'], sqlite, renderer, pastDoor),
  forbid(['renderer/**'], electron, sqlite, node, hostInternals, hostValues, pastDoor),
);
