/**
 * Reads server-sent events until the stream ends. Unlike EventSource, this lets the caller see the status and notice silence.
 * @param {Response} response
 * @param {() => void} onBytes
 * @param {(name: string, data: string) => void} onMessage
 */
export async function readEvents(response, onBytes, onMessage) {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  let message = { name: '', data: /** @type {string[]} */ ([]) };
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    onBytes();
    const lines = chunk.value.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    for (const line of lines.map(text => (text.endsWith('\r') ? text.slice(0, -1) : text))) {
      if (line.startsWith('event:')) {
        message.name = line.slice('event:'.length).trim();
      } else if (line.startsWith('data:')) {
        message.data.push(line.slice('data:'.length));
      } else if (line === '') {
        if (message.data.length) {
          onMessage(message.name, message.data.join('\n'));
        }
        message = { name: '', data: [] };
      }
    }
  }
}
