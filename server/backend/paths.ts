export const APP_PATH = '/app/';
export const ENTRY_PATH = '/oauth2/authorization';
export const CALLBACK_PATH = '/login/oauth2/code';

export function callbackUrlAt(origin: string): string {
  return `${origin}${CALLBACK_PATH}/${new URL(origin).hostname}`;
}
