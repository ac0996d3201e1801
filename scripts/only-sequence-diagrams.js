const LEFT_OUT = '\0mermaid-left-out';

/** A Vite plugin. Mermaid loads thirty kinds of diagram, their layout engines and KaTeX on demand; the page needs one. */
export const onlySequenceDiagrams = () => ({
  name: 'only-sequence-diagrams',
  enforce: 'pre',
  resolveId(source, importer, { kind }) {
    const onDemand = kind === 'dynamic-import' && /[\\/]mermaid[\\/]dist[\\/]/.test(importer ?? '');
    return onDemand && !source.includes('sequenceDiagram') ? LEFT_OUT : null;
  },
  load: (id) => (id === LEFT_OUT ? 'throw new Error("Only sequence diagrams are bundled.");' : null),
});
