import { say } from '../language/language.js';

const PATIENCE = 90_000;

/** The shop that this page is about: the last part of `/board/{shop}`, `/day/{shop}` or `/display/{shop}`. */
export const shopOfPage = () => decodeURIComponent(location.pathname.split('/').filter(Boolean).at(-1) ?? '');

/** @param {string} shop @param {string} rest */
export const shopUrl = (shop, rest) => `/api/shops/${encodeURIComponent(shop)}/${rest}`;

/** @param {number} status */
export function refusal(status) {
  if (status === 401) {
    return say('refused');
  }
  return status === 403 ? say('forbidden') : undefined;
}

/** @param {number} status @param {{ title?: string, detail?: string, events?: { reason?: string }[] } | undefined} problem */
function explain(status, problem) {
  // The detail gives the same reasons with the events' ids, which mean nothing to a planner.
  const reasons = [...new Set(problem?.events?.flatMap(event => event.reason ?? []))].slice(0, 5).join(' ');
  const told = status === 401 ? undefined : reasons || problem?.detail;
  return told ?? refusal(status) ?? problem?.title ?? say('errorStatus', { status });
}

/** @param {string} url @param {RequestInit} [options] @returns {Promise<any>} */
export const request = async (url, options) => (await reply(url, options)).json();

/** Throws where the daemon refuses. @param {string} url @param {RequestInit} [options] */
export async function reply(url, options) {
  const signal = options?.signal ?? AbortSignal.timeout(PATIENCE);
  const response = await fetch(url, { cache: 'no-store', ...options, signal }).catch(() => {
    throw new Error(say('unreachable'));
  });
  if (!response.ok) {
    throw Object.assign(new Error(explain(response.status, await response.json().catch(() => undefined))), { status: response.status });
  }
  return response;
}

/** @param {string} url @param {unknown} body @param {AbortSignal} [signal] */
export const post = (url, body, signal) =>
  request(url, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body), signal });
