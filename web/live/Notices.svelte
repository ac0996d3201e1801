<!-- What the tracer has to say of itself and of the run, as opposed to the login. -->
<script lang="ts">
  import Notice from '../controls/Notice.svelte';
  import { getViewer } from '../viewer/viewer.svelte.ts';
  import type { Launcher } from './launcher.svelte.ts';
  import PasteLanding from './PasteLanding.svelte';
  import type { Runs } from './runs.svelte.ts';

  const { runs, launcher }: { runs: Runs; launcher?: Launcher } = $props();
  const viewer = getViewer();

  const run = $derived(runs.shown);
  const callbackUrl = $derived(viewer.trace?.setup.callbackUrl);
  const reached = (wanted: number): boolean =>
    viewer.analysis.steps.some(({ number, exchange }) => number === wanted && exchange);
</script>

<Notice tone="error" text={runs.outage} />
<Notice tone="error" text={launcher?.problem} dismiss={() => launcher?.dismissProblem()} />
<Notice tone="warning" text={runs.notice} dismiss={() => runs.dismissNotice()} />
<Notice tone="warning" text={run?.notice} />
{#if launcher && run?.opensIn && !reached(12)}
  {@const { browser } = launcher}
  {#if browser.blockedUrl}
    <p class="callout" data-tone="warning" role="alert">
      The browser blocked the login's window.
      <a
        href={browser.blockedUrl}
        target="_blank"
        rel="noopener noreferrer"
        onclick={() => setTimeout(() => browser.unblock())}
      >
        Open the login
      </a>
    </p>
  {/if}
  {#if callbackUrl && reached(8)}
    <PasteLanding {callbackUrl} open={(url) => browser.open(url, run.opensIn)} />
  {/if}
{/if}
