import js from '@eslint/js';
import stylistic from '@stylistic/eslint-plugin';
import globals from 'globals';

const markupSinks = ['innerHTML', 'outerHTML', 'insertAdjacentHTML', 'setHTMLUnsafe', 'createContextualFragment', 'srcdoc'];

export default [
  { ignores: ['**/bin/', '**/obj/', 'artifacts/', '.eto/'] },
  js.configs.recommended,
  stylistic.configs.customize({ semi: true, braceStyle: '1tbs', quoteProps: 'as-needed' }),
  {
    files: ['src/EtoDaemon/Board/**/*.js'],
    languageOptions: { globals: globals.browser },
    rules: {
      curly: 'error',
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      'no-restricted-properties': [
        'error',
        ...markupSinks.map(property => ({ property, message: 'Build elements with el(), so that users\' text stays text.' })),
      ],
      '@stylistic/max-len': ['error', { code: 150 }],
    },
  },
];
