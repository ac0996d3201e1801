import type { PageMessage, ServerMessage } from '../../shared/protocol.ts';

const FIRST_RETRY_MS = 200;
const LONGEST_RETRY_MS = 2000;

export interface SocketListener {
  received(message: ServerMessage): void;
  lost(): void;
}

/** Connects, and connects again for as long as the page is open. What is sent in between is not delivered. */
export function connect(path: string, listener: SocketListener): (message: PageMessage) => void {
  let socket: WebSocket;
  let delay = FIRST_RETRY_MS;
  const open = (): void => {
    socket = new WebSocket(location.origin.replace(/^http/, 'ws') + path);
    socket.onmessage = ({ data }) => {
      delay = FIRST_RETRY_MS;
      listener.received(JSON.parse(data));
    };
    socket.onclose = () => {
      listener.lost();
      setTimeout(open, delay);
      delay = Math.min(delay * 2, LONGEST_RETRY_MS);
    };
  };
  open();
  return (message) => void (socket.readyState === WebSocket.OPEN && socket.send(JSON.stringify(message)));
}
