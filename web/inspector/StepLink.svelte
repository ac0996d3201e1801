<script lang="ts">
  import { stepShowing } from '../../shared/analysis.ts';
  import { labelOf } from '../../shared/diagram/label.ts';
  import { getViewer } from '../viewer/viewer.svelte.ts';

  /** `seq` is the event to lead to. */
  const { seq, labelled = false }: { seq: number; labelled?: boolean } = $props();
  const viewer = getViewer();
  const step = $derived(stepShowing(viewer.analysis.steps, seq));
</script>

{#if step}
  {@const label = viewer.mask(labelOf(step))}
  <button class="link" onclick={() => viewer.select(step.id)}>
    {step.number ? `step ${step.number}${labelled ? `: ${label}` : ''}` : label}
  </button>
{/if}
