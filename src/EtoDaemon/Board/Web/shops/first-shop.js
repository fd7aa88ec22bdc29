import { button, el } from '../common/dom.js';
import { openDialog } from '../forms/dialog.js';
import { sendDrafts } from '../forms/sending.js';
import { newShopForm } from '../forms/setup-forms.js';

/** Opens the form for a new shop, and then its board. @param {string} [id] The one that was asked for. */
export function setUpShop(id) {
  const form = newShopForm(id);
  openDialog(form, {
    async send(draft) {
      await sendDrafts(form.shop(), [draft]);
      location.assign(`/board/${encodeURIComponent(form.shop())}`);
    },
  });
}

/** How to add a shop. @param {string} [shop] The id that was asked for. */
export const firstShopHelp = shop => [
  el('ol.steps', null,
    el('li', null, el('strong', null, 'Set up the shop: '), 'its working hours, and its workers, typed or pasted from a spreadsheet.'),
    el('li', null, el('strong', null, 'Add orders: '), 'from a spreadsheet or an MS Project file, or typed in.'),
    el('li', null, el('strong', null, 'The plan appears, '), 'and follows whatever the floor reports from then on.')),
  el('div.buttons', null, button('Set up a shop', () => setUpShop(shop), '.primary')),
  el('details', null, el('summary', null, 'Or from the command line'), el('div.fields', null, commandHelp(shop))),
];

/** A command that works as it stands. @param {string} [shop] */
function commandHelp(shop = 'hall-1') {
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
    el('p', null, 'This command adds a small shop:'),
    el('div.command', null, el('pre', { id: 'command', tabindex: '0' }, command), copy),
    el('p', null, 'This page then turns into its board, where you can upload an order sheet. To bring in a shop file with its orders, run ',
      el('code', null, 'eto import FILE'), '.'),
    el('p.note', null, 'If the daemon asks for tokens, add ', el('code', null, '-H \'Authorization: Bearer TOKEN\''),
      ' with a write token.'),
  ];
}
