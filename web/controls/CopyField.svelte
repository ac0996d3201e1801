<script lang="ts">
  const { label, text }: { label: string; text: string } = $props();
  let shown: HTMLElement;
  let result = $state('');

  async function copy(): Promise<void> {
    getSelection()?.selectAllChildren(shown);
    // Over plain http there is no navigator.clipboard.
    const copied = await navigator.clipboard?.writeText(text).then(
      () => true,
      () => false,
    );
    result = copied || document.execCommand('copy') ? 'Copied' : 'Selected: copy it with the keyboard';
  }
</script>

<div class="field">
  <p class="row"><span class="caption">{label}</span><span class="hint pushed" role="status">{result}</span></p>
  <code bind:this={shown}>{text}</code>
  <button type="button" class="small" onclick={copy} onblur={() => (result = '')}>Copy</button>
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0 8px;
    align-items: center;
    padding: 6px 10px 8px;
    border-radius: 8px;
    background: var(--accent-soft);
  }
  p {
    grid-column: 1 / -1;
    min-height: 20px;
  }
</style>
