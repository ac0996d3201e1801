<script lang="ts">
  import type { Check } from '../../shared/trace/schema.ts';
  import { getViewer } from '../viewer/viewer.svelte.ts';
  import LongText from './LongText.svelte';

  const { checks }: { checks: Check[] } = $props();
  const viewer = getViewer();
  const failedFirst = $derived(checks.toSorted((one, other) => Number(one.ok) - Number(other.ok)));
</script>

<ul>
  {#each failedFirst as { name, ok, expected, actual }, index (index)}
    <li data-tone={ok ? 'good' : 'error'} class:failed={!ok}>
      <span class="sign" role="img" aria-label={ok ? 'passed' : 'failed'}>{ok ? '✓' : '✗'}</span>
      <b>{viewer.mask(name)}</b>
      <div>
        {#if !ok}<span class="hint">found</span>{/if}
        <LongText text={viewer.mask(actual ?? '(absent)')} limit={200} />
        {#if ok && actual === expected}
          <span class="hint">as expected</span>
        {:else}
          <p class="hint">expected {viewer.mask(expected)}</p>
        {/if}
      </div>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    grid-template-columns: auto fit-content(35%) minmax(0, 1fr);
    margin: 0 -6px;
    padding: 0;
  }
  li {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
    column-gap: 8px;
    padding: 2px 6px;
    border-radius: 6px;
  }
  .failed {
    background: var(--tone-soft);
  }
  .sign {
    color: var(--tone);
    font-weight: 700;
  }
  b {
    font-weight: 600;
  }
</style>
