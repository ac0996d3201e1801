import { existsSync } from 'node:fs';
import { analyse } from '../../shared/analysis.ts';
import { InputError } from '../../shared/errors.ts';
import { hasError, reportOf } from '../../shared/report/report.ts';
import type { ScenarioName } from '../../shared/scenarios.ts';
import { Profiles, type Sources } from '../config/profiles.ts';
import { checkLogin } from '../headless/check-login.ts';
import type { User } from '../headless/run-headless.ts';

export interface CheckFlags {
  port: number;
  publicUrl?: string;
  username?: string;
  password?: string;
  loginOrigin?: string[];
  scenario?: ScenarioName;
  json?: boolean;
  junit?: string;
  save?: string;
}

function userOf(flags: CheckFlags): User | undefined {
  const username = (flags.username ?? process.env.OIDC_TRACER_USERNAME)?.trim();
  // A password may really begin or end with a space.
  const password = flags.password ?? process.env.OIDC_TRACER_PASSWORD;
  if (username && password) return { username, password, loginOrigins: flags.loginOrigin };
  if (username || flags.password)
    throw new InputError('--username and --password (or OIDC_TRACER_PASSWORD) go together.');
  return undefined;
}

export async function check(flags: CheckFlags, sources: Sources): Promise<number> {
  if (sources.config && !existsSync(sources.config))
    throw new InputError(`Cannot read ${sources.config}: there is no such file.`);
  const { port, publicUrl, scenario } = flags;
  const trace = await checkLogin({
    port,
    publicUrl,
    scenario,
    user: userOf(flags),
    profiles: await Profiles.load(sources),
  });
  const report = reportOf(analyse(trace));
  console.log(JSON.stringify(report, null, 2));
  return hasError(report) ? 1 : 0;
}
