<script lang="ts">
  import { getViewer } from '../viewer/viewer.svelte.ts';
  import type { Row } from './layout.ts';

  const { row }: { row: Row } = $props();
  const viewer = getViewer();
</script>

{#each row.chips as { name, action, text, x, y, width }, index (index)}
  {@const open = () => viewer.showCookie(row.step.id, name)}
  <g
    class="chip {action}"
    transform="translate({x} {y})"
    role="button"
    tabindex={viewer.selected.id === row.step.id ? 0 : -1}
    data-cookie={viewer.mask(name)}
    data-lit={viewer.highlight?.cookies.has(name)}
    onclick={open}
    onkeydown={({ key }) => (key === 'Enter' || key === ' ') && open()}
  >
    <rect {width} height="19" rx="9.5" />
    <text x={width / 2} y="13.3">{viewer.mask(text)}</text>
  </g>
{/each}
