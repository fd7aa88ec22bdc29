import { el } from './dom.js';

/** How to add a shop, with a command that works as it stands. @param {string} [shop] The id that was asked for. */
export function firstShopHelp(shop = 'hall-1') {
  const id = /^[\p{L}\p{N}_-]+$/u.test(shop) ? shop : 'hall-1';
  const timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const command = [
    `curl ${location.origin}/api/events -H 'Content-Type: application/json' -d '{`,
    `  "id": "set-up-${id}", "type": "eto.shop.configured", "subject": "${id}",`,
    `  "data": {"timeZone": "${timeZone}", "grades": ["junior", "senior"],`,
    '    "workers": [{"worker": "j1", "grade": "junior"}, {"worker": "j2", "grade": "junior"},',
    '      {"worker": "s1", "grade": "senior"}]}}\'',
  ].join('\n');
  const copy = el('button', {
    type: 'button',
    onclick: (/** @type {MouseEvent} */ event) => {
      // The clipboard exists only on HTTPS and localhost. Elsewhere the command is left selected.
      getSelection()?.selectAllChildren(/** @type {HTMLElement} */ (document.getElementById('command')));
      const pressed = /** @type {HTMLElement} */ (event.currentTarget);
      navigator.clipboard?.writeText(command).then(() => pressed.replaceChildren('Copied'), () => undefined);
    },
  }, 'Copy');
  return [
    el('p', null, 'A shop is its workers, their grades and its calendar. This command adds a small one:'),
    el('div.command', null, el('pre', { id: 'command', tabindex: '0' }, command), copy),
    el('p', null, 'This page then turns into its board, where you can upload an order sheet. To bring in a shop file with its orders, run ',
      el('code', null, 'eto import FILE'), '.'),
    el('p.note', null, 'If the daemon asks for tokens, add ', el('code', null, '-H \'Authorization: Bearer TOKEN\''), ' with a write token.'),
  ];
}
