// Where each part of a model of operations came from: the API's ModelSources.
import { h } from './dom.js';
import { plural } from './format.js';
import { worded } from './options/messages.js';
import { t } from './words.js';

/** @typedef {{part: string, evidence: 'given' | 'fitted' | 'assumed', rows: number, detail: string, warning?: string}} Source */

export const Evidence = { given: t('given'), fitted: t('fitted'), assumed: t('assumed') };

/** @type {Record<string, string>} */
const Parts = {
  priorities: t('priorities'),
  demand: t('demand'),
  roster: t('roster'),
  bases: t('bases'),
  hospitals: t('hospitals'),
  'who-answers': t('who answers'),
  backups: t('backups'),
  'stand-downs': t('stand-downs'),
  handling: t('handling'),
  turnout: t('turnout'),
  drives: t('drives'),
  routes: t('routes'),
  scene: t('scene'),
  transport: t('transport'),
  'hospital-choice': t('hospital choice'),
  handover: t('handover'),
  'out-of-service': t('out of service'),
  breaks: t('breaks'),
  diverting: t('diverting'),
};

/** @param {Source[]} sources */
export const warningsOf = (sources = []) => sources.flatMap(source => source.warning || []);

/** @param {Source[]} sources */
export function sourceList(sources = []) {
  const lines = sources.map(({ part, evidence, rows, detail }) => h('li', {},
    h('strong', {}, `${Parts[part] ?? part}: ${Evidence[evidence]}`),
    rows > 0 && `, ${t('from {rows}', { rows: plural(rows, 'row') })}`, '. ', worded(detail)));
  return lines.length > 0 && h('details', {}, h('summary', {}, t('What was given, fitted and assumed')), h('ul.notes', {}, lines));
}
