import js from '@eslint/js';
import stylistic from '@stylistic/eslint-plugin';
import globals from 'globals';

const markupSinks = ['innerHTML', 'outerHTML', 'insertAdjacentHTML', 'setHTMLUnsafe', 'createContextualFragment', 'srcdoc'];

export default [
  { ignores: ['**/bin/', '**/obj/', 'artifacts/', '.eto/', 'src/EtoDaemon/Board/Web/vendor/'] },
  js.configs.recommended,
  stylistic.configs.customize({ semi: true, braceStyle: '1tbs', quoteProps: 'as-needed' }),
  {
    files: ['src/EtoDaemon/Board/Web/**/*.js'],
    languageOptions: { globals: globals.browser },
    rules: {
      curly: 'error',
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      'no-restricted-properties': [
        'error',
        ...markupSinks.map(property => ({ property, message: 'Build elements with html``, so that users\' text stays text.' })),
      ],
      'no-restricted-syntax': [
        'error',
        { selector: 'TemplateElement[value.raw=/<$/]', message: 'Use h(Component, props), whose props tsc can check.' },
        { selector: 'TemplateElement[value.raw=/innerHTML/i]', message: 'Users\' text must stay text.' },
        { selector: 'Property[key.name="dangerouslySetInnerHTML"]', message: 'Users\' text must stay text.' },
        {
          selector: 'TaggedTemplateExpression TemplateElement[value.raw=/>[^<]*[A-Za-z]{2}|(label|title|placeholder|alt)="[^"]/]',
          message: 'Texts belong in language/en.js.',
        },
      ],
      '@stylistic/indent': ['error', 2, { ignoredNodes: ['TemplateLiteral *'], SwitchCase: 1, offsetTernaryExpressions: true }],
      '@stylistic/max-len': ['error', { code: 140 }],
    },
  },
  { files: ['src/EtoDaemon/Board/Web/language/*.js'], rules: { '@stylistic/max-len': 'off' } },
  { files: ['src/EtoDaemon/Board/vendor.js'], languageOptions: { globals: globals.node } },
];
