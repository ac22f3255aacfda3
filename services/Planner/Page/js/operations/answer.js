// What a what-if or a search for rosters found. Its roster goes on the chart, and its districts on the map.
import { hourPlots, priorityHourPlots } from '../charts/service-plots.js';
import { fill, h } from '../dom.js';
import { errorBox } from '../status.js';
import { t } from '../words.js';
import { givenIn } from '../workspace/questions.js';
import { rationaleSummary } from '../workspace/rationale.js';
import { forecastOf, serviceSummary, steady } from '../workspace/service-summary.js';
import { StudyFrame, noteList } from '../workspace/study-frame.js';
import { priorityTable } from './priority-table.js';
import { choiceTable, choicesIn } from './roster-choices.js';

/** @typedef {import('./hour-map.js').Forecast} Forecast */

export class Answer {
  /** Whether the roster that it put on the chart is another than today's. */
  changesRoster = false;

  /** The figures by hour, for further down the page. */
  plots = h('section.card', { hidden: true, 'aria-label': t('Through the day') });

  #frame;
  #draft;
  #onForecast;
  #body = h('div');

  /** @type {import('./roster-choices.js').Choice[]} */
  #choices = [];

  /** @type {import('./roster-choices.js').Choice | undefined} */
  #shown;

  /**
   * @param {import('./roster-draft.js').RosterDraft} draft
   * @param {import('../workspace/study-frame.js').Study} study
   * @param {{onForecast: (forecast?: Forecast) => void, onEnd: () => void, signal: AbortSignal}} page
   */
  constructor(draft, study, { onForecast, onEnd, signal }) {
    this.#draft = draft;
    this.#onForecast = onForecast;
    this.#frame = new StudyFrame(draft.city, study, signal);
    this.element = h('div.card', {}, this.#frame.around(this.#body));

    // Until there is a result, and where there will be none, the chart shows the roster that was asked about.
    const { roster = [], layout = [], addUnit = [] } = study.spec.simulate?.changes ?? {};
    if (roster.length > 0) this.#open(roster, true);
    draft.addEventListener('change', () => this.#show());
    this.#frame.follow(() => this.#show(), hasRun => {
      const { result, kind } = this.#frame;
      if (hasRun) onEnd();
      if (result && kind === 'roster') {
        this.#choices = choicesIn(result);
        this.#pick(this.#choices[0]);
      } else if (result?.roster.length > 0 && roster.length + layout.length + addUnit.length > 0) this.#open(result.roster, true);
    });
  }

  /** @param {import('./roster-choices.js').Choice} choice */
  #pick(choice) {
    this.#shown = choice;
    this.#open(choice.roster, choice.roster !== this.#frame.result.current.roster);
  }

  /**
   * @param {import('../workspace/city.js').Duty[]} duties
   * @param {boolean} isAnother
   */
  #open(duties, isAnother) {
    this.changesRoster = isAnother;
    this.#draft.open(duties);
  }

  /** Those of the roster that is on the chart. Only the study's answer has its differences from today. */
  #forecast() {
    const { kind, result } = this.#frame;
    const shown = this.#shown;

    /** @type {any} */
    const forecast = shown && shown !== this.#choices[0] ? { after: shown.figures, names: ['', shown.name] } : forecastOf(kind, result);
    return steady(forecast.after) && /** @type {Forecast} */ (forecast);
  }

  #show() {
    const [{ kind, result, study }, { city, isEdited }] = [this.#frame, this.#draft];
    const given = h('p.hint', {}, givenIn(study.spec));
    if (!result) return fill(this.#body, given);
    const forecast = this.#forecast();
    fill(this.#body,
      given,
      isEdited && h('p.notice.warning', {}, t('These figures are of the roster as it was before your edits. Simulate it to get its own.')),
      result.reason && errorBox({ message: result.reason }),
      serviceSummary(kind, result),
      rationaleSummary(city, result.rationale),
      this.#shown && choiceTable(this.#choices, this.#shown, choice => this.#pick(choice)),
      forecast && [h('h3', {}, `${forecast.names[1]}: ${t('by priority')}`), priorityTable(forecast)],
      noteList(kind, result));

    // The map shows the edited duties, and must not shade them with another roster's figures.
    this.#onForecast(isEdited ? undefined : forecast);
    const sides = [
      { name: forecast?.names[0], figures: steady(forecast?.before), isReference: true },
      { name: forecast?.names[1], figures: forecast?.after },
    ].filter(side => side.figures);
    this.plots.hidden = isEdited || sides.length === 0;
    fill(this.plots, !this.plots.hidden
      && [h('h2', {}, t('Through the day')), h('div.plots', {}, priorityHourPlots(sides), hourPlots(sides))]);
  }
}
