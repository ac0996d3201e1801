// The login as it should go. The numbers are public: diagrams, reports and findings use them.
import type { Party } from '../trace/schema.ts';

export type Stage = 1 | 2 | 3 | 4 | 5;

export const STAGES: Record<Stage, string> = {
  1: 'Initial UI interaction',
  2: 'Initialize authentication',
  3: 'Authenticate with the IdP',
  4: 'Process successful authentication',
  5: 'Continue UI interaction',
};

export const PARTIES: Record<Party, string> = { browser: 'Browser', ui: 'UI app', backend: 'Backend', idp: 'IdP' };

export interface FlowStep {
  number: number;
  stage: Stage;
  from: Party;
  to: Party;
  title: string;
}

const rows: [Stage, Party, Party, string][] = [
  [1, 'browser', 'ui', 'Open the app'],
  [1, 'ui', 'backend', 'Call the API with no session'],
  [1, 'backend', 'ui', 'Not signed in'],
  [1, 'ui', 'backend', 'Go to the login'],
  [2, 'backend', 'browser', 'Remember where to return'],
  [2, 'browser', 'backend', 'Open the entry point'],
  [2, 'backend', 'idp', 'Discover the IdP'],
  [3, 'backend', 'browser', 'Redirect to the IdP'],
  [3, 'browser', 'idp', 'Request authorization'],
  [3, 'browser', 'idp', 'The user signs in'],
  [3, 'idp', 'browser', 'Redirect to the callback'],
  [3, 'browser', 'backend', 'Deliver the answer to the callback'],
  [4, 'backend', 'backend', 'Check state and error'],
  [4, 'backend', 'backend', 'Read the code'],
  [4, 'backend', 'idp', 'Redeem the code'],
  [4, 'idp', 'backend', 'Receive and validate the tokens'],
  [4, 'backend', 'idp', 'Request userinfo'],
  [4, 'idp', 'backend', "Receive the user's claims"],
  [4, 'backend', 'backend', 'Seal the session cookies'],
  [4, 'backend', 'browser', 'Return to the app with a session'],
  [5, 'browser', 'ui', 'Open the app with a session'],
  [5, 'ui', 'backend', 'Call the API with the session'],
  [5, 'backend', 'ui', 'Receive the user'],
];

export const FLOW: readonly FlowStep[] = rows.map(([stage, from, to, title], index) => ({
  number: index + 1,
  stage,
  from,
  to,
  title,
}));
