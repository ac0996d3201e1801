import { Visitor } from './visitor.ts';

/** One visitor's login, with a viewer of their own. Gives the viewer once it has seen the end. */
export async function attend(tracer) {
  const visitor = await Visitor.arrive(tracer);
  const viewer = await visitor.view();
  const { run, startUrl } = await visitor.start();
  viewer.follow(run.id);
  const { status } = await visitor.walk(startUrl);
  if (status !== 200) throw new Error(`A login ended with status ${status}.`);
  await viewer.until(({ runs }) => runs.get(run.id)?.outcome === 'authenticated');
  await viewer.until(({ traces }) => traces.get(run.id)?.events.at(-1)?.body?.text?.includes('tokenExpiresAt'));
  return { id: run.id, viewer };
}
