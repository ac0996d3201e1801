import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';

const outside = (...folders) => ({
  regex: `(^|/)\\.\\./(${folders.join('|')})(/|$)`,
  message: 'server/ and web/ import shared/, and never each other.',
});
const node = { regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'This code also runs in the page.' };
const restrict = (files, ...patterns) => ({
  files,
  rules: {
    'no-restricted-imports': ['error', { patterns }],
    'no-restricted-syntax': [
      'error',
      ...patterns.map(({ regex, message }) => ({
        selector: `:matches(ImportExpression, TSImportType)[source.value=/${regex.replaceAll('/', '\\u002F')}/]`,
        message,
      })),
      {
        selector: "ImportExpression[source.type!='Literal']",
        message: 'Name the module in plain quotes, so that it can be checked.',
      },
    ],
  },
});

export default defineConfig(
  { ignores: ['dist', '.bench'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }] } },
  {
    files: ['{server,shared,web}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  restrict(['shared/**'], outside('server', 'web', 'tests'), node),
  restrict(['web/**'], outside('server', 'tests'), node),
  restrict(['server/**'], outside('web', 'tests')),
  restrict(['server/backend/**'], outside('web', 'tests'), {
    regex: '^(\\./)?\\.\\./(?!\\.\\./shared/)',
    message: 'The backend is a plain relying party. Tracing attaches from outside.',
  }),
);
