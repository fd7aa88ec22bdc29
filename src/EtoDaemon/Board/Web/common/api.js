const PATIENCE = 90_000;

/** The shop that this page is about: the last part of `/board/{shop}` or `/display/{shop}`. */
export const shopOfPage = () => decodeURIComponent(location.pathname.split('/').filter(Boolean).at(-1) ?? '');

/** @param {string} shop @param {string} rest */
export const shopUrl = (shop, rest) => `/api/shops/${encodeURIComponent(shop)}/${rest}`;

/** @param {number} status */
export function refusal(status) {
  if (status === 401) {
    return 'This page needs a token. Open its address once with ?token=… at the end.';
  }
  return status === 403 ? 'Your token does not allow this. To report anything, open the board with a write token.' : undefined;
}

/** An answer that was not a success. `body` is its JSON, if it had any. */
export class ApiError extends Error {
  /** @param {number} status @param {any} body */
  constructor(status, body) {
    super(refusal(status) ?? body?.detail ?? body?.title ?? `The daemon answered with error ${status}.`);
    this.status = status;
    this.body = body;
  }
}

/** @param {string} url @param {RequestInit} [options] @returns {Promise<any>} */
export async function request(url, options) {
  const response = await fetch(url, { cache: 'no-store', signal: AbortSignal.timeout(PATIENCE), ...options }).catch(() => {
    throw new Error('The daemon does not answer. Try again in a moment.');
  });
  if (!response.ok) {
    throw new ApiError(response.status, await response.json().catch(() => undefined));
  }
  return response.json();
}

/** @param {string} url @param {unknown} body */
export const post = (url, body) =>
  request(url, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) });
