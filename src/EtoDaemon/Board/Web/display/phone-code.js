import { html, useEffect, useState } from '../common/html.js';
import { HOUR, MINUTE } from '../common/shop-time.js';
import { say } from '../language/language.js';

/**
 * The QR code for phones. The pass in it changes daily, and a daemon that is back may have other settings, so it is fetched again.
 * @param {{ live: import('../common/live-plan.js').LivePlan }} props
 */
export function PhoneCode({ live }) {
  const [code, setCode] = useState({ status: 0, url: '' });
  useEffect(() => {
    let timer = 0;
    let isWanted = live.connected;
    async function load() {
      const url = `/display/${encodeURIComponent(live.shop)}/phone.svg?${new URLSearchParams(location.search)}&at=${Date.now()}`;
      const status = (await fetch(url).catch(() => undefined))?.status ?? 0;
      const hasFailed = status === 0 || status >= 500;
      if (isWanted) {
        setCode(before => (hasFailed ? before : { status, url }));
        timer = setTimeout(load, hasFailed ? MINUTE : HOUR);
      }
    }
    if (isWanted) {
      load();
    }
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [live.connected]);
  return html`
    <div id="phone-code">
      ${code.status === 200 && html`<p>${say('onPhone')}</p><img src=${code.url} alt=${say('phoneCode')} />`}
      ${code.status === 204 && html`<p>${say('noPhoneCode')}</p>`}
    </div>`;
}
