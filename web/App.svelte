<script lang="ts">
  import { untrack } from 'svelte';
  import Toolbar from './controls/Toolbar.svelte';
  import { Launcher } from './live/launcher.svelte.ts';
  import Notices from './live/Notices.svelte';
  import Pane from './live/Pane.svelte';
  import RunControls from './live/RunControls.svelte';
  import { Runs } from './live/runs.svelte.ts';
  import RunsMenu from './live/RunsMenu.svelte';
  import StepThrough from './live/StepThrough.svelte';
  import ToolsMenu from './live/ToolsMenu.svelte';
  import SettingsPanel from './settings/SettingsPanel.svelte';
  import type { Verdict } from './viewer/verdict.ts';
  import Viewer from './viewer/Viewer.svelte';
  import { ViewerState } from './viewer/viewer.svelte.ts';

  const watchToken = new URLSearchParams(location.search).get('watch');
  const viewer = new ViewerState();
  const runs = new Runs(viewer, watchToken);
  /** A watcher has none: that page can start and change nothing. */
  const launcher = watchToken === null ? new Launcher(runs) : undefined;

  const invitation: Verdict = {
    tone: 'info',
    headline: launcher ? 'Watch a real OpenID Connect login, step by step' : 'No run yet',
    detail: launcher
      ? 'Press “Log in” above. Each of the 23 steps is drawn as it happens, with its cookies and tokens decoded.'
      : "The presenter's next login is drawn here as it happens.",
  };

  // A restarted tracer may have other profiles.
  $effect(() => void (runs.connections && untrack(() => launcher?.attempt(() => launcher.idp.load()))));
</script>

<div class="screen">
  <Toolbar>
    {#if launcher}<RunControls {launcher} />{:else}<span class="tag">Watching live, read-only</span>{/if}
    {#snippet actions()}
      {#if launcher}
        <RunsMenu {runs} />
        <ToolsMenu {launcher} />
      {/if}
    {/snippet}
  </Toolbar>
  <Viewer {viewer} busy={runs.shown?.busy} invitation={runs.shown ? undefined : invitation}>
    {#snippet belowVerdict()}<Notices {runs} {launcher} />{/snippet}
    {#snippet besideDiagram()}
      {#if launcher}
        {#if launcher.idp.formShown}<SettingsPanel idp={launcher.idp} test={() => launcher.testSettings()} />{/if}
        <Pane browser={launcher.browser} run={runs.shown} hidden={launcher.idp.formShown} />
      {/if}
    {/snippet}
    {#snippet belowDiagram()}
      {#if launcher && runs.shown?.stepThrough}<StepThrough run={runs.shown} {launcher} />{/if}
    {/snippet}
  </Viewer>
</div>

<style>
  .screen {
    display: flex;
    flex-direction: column;
  }
  @media (width >= 960px) {
    .screen {
      height: 100dvh;
      overflow: hidden;
    }
  }
</style>
