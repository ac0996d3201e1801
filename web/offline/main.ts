// The entry of the HTML export: the viewer, with its trace in the same file.
import { mount } from 'svelte';
import '../styles/theme.css';
import '../styles/elements.css';
import OfflineApp from './OfflineApp.svelte';

const trace = JSON.parse(document.getElementById('trace')?.textContent ?? '');
mount(OfflineApp, { target: document.body, props: { trace } });
