// Requests to the service. Addresses are relative, so the page also works under a proxy's prefix.

import { replaceToken, storedToken } from "./token.js";
import { sentenceCase } from "./wording.js";

/** A failure whose message is fit to show. */
export class Refusal extends Error {}

/** `status` is 0 where no answer came. `suggestions` come with a word that is not in the graph. */
class ServiceError extends Refusal {
  constructor(message, status, suggestions = []) {
    super(message);
    Object.assign(this, { status, suggestions });
  }
}

export function get(route, parameters = {}, signal = undefined) {
  return request(`${route}?${queryOf(parameters)}`, { signal });
}

export function send(method, route, body, signal = undefined) {
  return request(
    route,
    { method, body: JSON.stringify(body), signal },
    { "Content-Type": "application/json" },
  );
}

/** An array repeats its name, and an empty value is left out. */
export function queryOf(parameters) {
  const pairs = Object.entries(parameters).flatMap(([name, value]) =>
    [value].flat().map((each) => [name, each]),
  );
  return new URLSearchParams(pairs.filter(([, value]) => (value ?? "") !== ""));
}

async function request(route, options, headers = {}) {
  const token = storedToken();
  const authorization = token ? { Authorization: `Bearer ${token}` } : {};
  const response = await fetch(`api/${route}`, {
    ...options,
    headers: { ...headers, ...authorization },
  }).catch(() => null);
  if (response?.status === 401 && (await replaceToken(token))) return request(route, options, headers);
  const answer = await response?.json().catch(() => null);
  options.signal?.throwIfAborted();
  if (!response) throw new ServiceError("The server did not answer. Check that it is running.", 0);
  if (response.ok && answer) return answer;
  throw new ServiceError(complaint(answer, response), response.status, answer?.suggestions);
}

function complaint(answer, response) {
  const detail = answer?.detail;
  if (typeof detail === "string") return detail.replace(/^[a-z]+ /, sentenceCase);
  if (Array.isArray(detail)) return detail.map((fault) => `${fault.loc.at(-1)}: ${fault.msg}.`).join(" ");
  return `The server answered ${response.status} ${response.statusText}`.trim() + ".";
}
