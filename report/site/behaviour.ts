import { loadName } from '../../model/bridge/load.js';
import { isMeshed, type Model } from '../../model/model.js';
import { presentations } from '../analyses.js';
import { elevation } from '../drawing/elevation.js';
import { meshDrawing } from '../drawing/mesh.js';
import { canDraw } from '../drawing/scene.js';
import type { Content } from '../markup.js';
import { groupBy, type ResultWithFields } from '../stored-results.js';
import { figure, fitted, section } from './page.js';
import type { ScenarioResults } from './scenario-results.js';

// The sections that show how a structure behaves in one scenario. Each is left out if its analysis was not run.

const drawable = (one?: ResultWithFields): ResultWithFields | undefined =>
  one && canDraw(one.fields) ? one : undefined;

export const elevationSection = (scenario: ScenarioResults, model?: Model): Content =>
  section('Elevation', elevationFigure(scenario, model));

function elevationFigure(scenario: ScenarioResults, model?: Model): Content {
  if (!model) return undefined;
  if (isMeshed(model)) {
    const load = model.loads.find(({ name }) => name === scenario.assessment.governing.load);
    return figure(meshDrawing(model, load), 'The mesh, to scale, with its supports and the places of its loads.');
  }
  const shown = drawable(scenario.deciding) ?? scenario.results.find(drawable);
  if (!shown) return undefined;
  const { fields, row } = shown;
  const wheels = model.loads.some((load) => load.vehicle && loadName(load) === row.load);
  const loaded = fields.contacts && row.load ? `, with ${row.load} in its governing position` : '';
  const factored = loaded && row.basis && row.basis !== 'none' ? ' The forces include the factors of the basis.' : '';
  return figure(
    fitted((size) => elevation(fields, model, wheels, size), 230),
    `To scale, in metres${loaded}.${factored}`,
  );
}

export function analysisSections(scenario: ScenarioResults): Content {
  const parts = [...presentations].flatMap(([name, presentation]) => {
    const result = scenario.of(name);
    if (!result || !presentation.section) return [];
    return { title: presentation.section.title, content: presentation.section.content(result, scenario) };
  });
  return [...groupBy(parts, ({ title }) => title)].map(([title, own]) =>
    section(
      title,
      own.map(({ content }) => content),
    ),
  );
}
