import { button, buttons, h, html, note, useState } from '../common/html.js';
import { openDialog } from '../forms/dialog.js';
import { sendDrafts } from '../forms/sending.js';
import { newShopForm } from '../forms/setup-forms.js';
import { say, sayWith } from '../language/language.js';
import { pageOf } from '../language/links.js';

/** Opens the form for a new shop, and then its board. @param {string} [id] The one that was asked for. */
export function setUpShop(id) {
  const form = newShopForm(id);
  openDialog(form, {
    async send(draft) {
      await sendDrafts(form.shop(), [draft]);
    },
    afterwards: () => location.assign(pageOf('board', form.shop())),
  });
}

/** How to add a shop. @param {string} [shop] The id that was asked for. */
export const firstShopHelp = shop => html`
  <ol class="steps">
    <li>${say('first.setUp')}</li>
    <li>${say('first.orders')}</li>
    <li>${say('first.plan')}</li>
  </ol>
  ${buttons(button(say('setup.new'), () => setUpShop(shop), 'primary'))}
  <details><summary>${say('first.command')}</summary>${h(CommandHelp, { shop })}</details>`;

/** A command that works as it stands. @param {{ shop?: string }} props */
function CommandHelp({ shop = 'hall-1' }) {
  const [isCopied, setCopied] = useState(false);
  const id = /^[\p{L}\p{N}_-]+$/u.test(shop) ? shop : 'hall-1';
  const timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const command = [
    `curl ${location.origin}/api/events -H 'Content-Type: application/json' -d '{`,
    `  "id": "set-up-${id}", "type": "eto.shop.configured", "subject": "${id}",`,
    `  "data": {"timeZone": "${timeZone}", "grades": ["junior", "senior"],`,
    '    "workers": [{"worker": "j1", "grade": "junior"}, {"worker": "j2", "grade": "junior"},',
    '      {"worker": "s1", "grade": "senior"}]}}\'',
  ].join('\n');
  function copy() {
    // The clipboard exists only on HTTPS and localhost. Elsewhere the command is left selected.
    getSelection()?.selectAllChildren(/** @type {HTMLElement} */ (document.getElementById('command')));
    navigator.clipboard?.writeText(command).then(() => setCopied(true), () => undefined);
  }
  /** @param {string} text */
  const code = text => ({ code: html`<code>${text}</code>` });
  return html`
    <div class="fields">
      <p>${say('first.adds')}</p>
      <div class="command">
        <pre id="command" tabindex="0">${command}</pre>
        <button type="button" onClick=${copy}>${say(isCopied ? 'first.copied' : 'first.copy')}</button>
      </div>
      <p>${sayWith('first.then', code('eto import FILE'))}</p>
      ${note(sayWith('first.token', code('-H \'Authorization: Bearer TOKEN\'')))}
    </div>`;
}
