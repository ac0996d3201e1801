/** The request and response of one more API call, to append to a finished login. */
export function apiCall({ events, setup }, seq = events.length) {
  const common = { at: events.at(-1).at, exchange: seq, headers: [] };
  const url = `${setup.appOrigin}/api/v1/items/${seq}`;
  return [
    { ...common, seq, type: 'request', purpose: 'api', from: 'ui', to: 'backend', method: 'GET', url },
    { ...common, seq: seq + 1, type: 'response', status: 200, durationMs: 3 },
  ];
}

/** A finished login, followed by API calls until it has `count` exchanges. */
export function withExchanges(trace, count) {
  const events = [...trace.events];
  const missing = count - events.filter(({ type }) => type === 'request').length;
  for (let call = 0; call < missing; call++) events.push(...apiCall(trace, events.length));
  return { ...trace, events };
}
