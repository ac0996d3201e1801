<script lang="ts">
  import type { RunSummary } from '../../shared/protocol.ts';
  import Menu from '../controls/Menu.svelte';
  import type { Runs } from './runs.svelte.ts';

  const { runs }: { runs: Runs } = $props();

  function outcomeOf({ outcome, failedStep }: RunSummary): [tone: string, words: string] {
    if (outcome === 'failed') return ['error', failedStep ? `✕ failed at ${failedStep}` : '✕ failed'];
    return outcome === 'authenticated' ? ['good', '✓ authenticated'] : ['plain', outcome.replace('-', ' ')];
  }

  function detailsOf({ startedAt, source, scenario }: RunSummary): string {
    const kind = { live: scenario, check: 'test', record: 'recording', har: 'HAR file' }[source];
    return [new Date(startedAt).toLocaleTimeString(), kind].filter(Boolean).join(' · ');
  }
</script>

<Menu label="Runs ({runs.all.length})">
  {#snippet children(close)}
    {#if runs.all.length}
      <ul aria-label="Runs, newest first">
        {#each runs.all.toReversed() as run (run.id)}
          {@const [tone, words] = outcomeOf(run)}
          <li>
            <button class="quiet" aria-current={run.id === runs.shown?.id} onclick={() => (runs.show(run), close())}>
              <span class="name">{run.label} <span class="hint">{detailsOf(run)}</span></span>
              <span class="tag" data-tone={tone}>{words}</span>
            </button>
          </li>
        {/each}
      </ul>
    {:else}
      <p class="hint">Each run is listed here, until the tracer stops.</p>
    {/if}
  {/snippet}
</Menu>

<style>
  ul {
    margin: -4px;
    padding: 0;
    list-style: none;
  }
  button {
    display: flex;
    gap: 8px;
    align-items: center;
    justify-content: space-between;
    width: 100%;
    text-align: left;
  }
  button[aria-current='true'] {
    border-color: var(--accent);
  }
  .name {
    display: grid;
    overflow: hidden;
  }
  .hint {
    font-weight: 400;
  }
</style>
