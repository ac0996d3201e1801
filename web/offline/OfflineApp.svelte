<script lang="ts">
  import { redactionOf } from '../../shared/report/wording.ts';
  import type { Trace } from '../../shared/trace/schema.ts';
  import Toolbar from '../controls/Toolbar.svelte';
  import ExportMenu from '../export/ExportMenu.svelte';
  import { dateOf } from '../inspector/time.ts';
  import PresentButton from '../present/PresentButton.svelte';
  import Viewer from '../viewer/Viewer.svelte';
  import { ViewerState } from '../viewer/viewer.svelte.ts';

  const { trace }: { trace: Trace } = $props();
  const viewer = new ViewerState();
  // svelte-ignore state_referenced_locally
  viewer.open(trace);
</script>

<div class="screen">
  <Toolbar hidden={viewer.presenting}>
    <span class="hint">Recorded {dateOf(trace.startedAt)}</span>
    <span class="tag" data-tone={trace.redacted ? 'plain' : 'warning'}>{redactionOf(trace)}</span>
    {#snippet actions()}
      <ExportMenu {trace} offline />
      <PresentButton {viewer} />
    {/snippet}
  </Toolbar>
  <Viewer {viewer} />
</div>
