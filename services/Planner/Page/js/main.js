import { select } from './controls.js';
import { startRouter } from './router.js';
import { startSession } from './session.js';
import { callLogView } from './views/call-log.js';
import { citiesView } from './views/cities.js';
import { liveView } from './views/live.js';
import { rostersView, whatIfView } from './views/operations.js';
import { setupView } from './views/setup.js';
import { signInView } from './views/sign-in.js';
import { tuningView } from './views/tuning.js';
import { validationView } from './views/validation.js';
import { versionsView } from './views/versions.js';
import { workspaceView } from './views/workspace.js';
import { Languages, chooseLanguage, language, t } from './words.js';

const choice = select({ 'aria-label': t('Language'), onchange: () => chooseLanguage(choice.value) }, Object.entries(Languages), language);
document.documentElement.lang = language;
document.getElementById('language').append(choice);
document.getElementById('sign-out').textContent = t('Sign out');

// A browser that is set to English drops a comma from a number, which would turn 7,5 into 75.
addEventListener('keydown', event => {
  if (language === 'en' || event.key !== ',' || event.target.type !== 'number') return;
  event.preventDefault();
  document.execCommand('insertText', false, '.');
});

startRouter(
  document.getElementById('view'),
  {
    '/': citiesView,
    '/call-log': callLogView,
    '/cities/:city': workspaceView,
    '/cities/:city/setup': setupView,
    '/cities/:city/setup/:step': setupView,
    '/cities/:city/validation': validationView,
    '/cities/:city/what-if': whatIfView,
    '/cities/:city/rosters': rostersView,
    '/cities/:city/tuning': tuningView,
    '/cities/:city/versions': versionsView,
    '/cities/:city/live': liveView,
    '/cities/:city/studies/:study': workspaceView,
    '/cities/:city/scenarios/:scenario': workspaceView,
  },
  { ready: startSession(), signIn: signInView });
