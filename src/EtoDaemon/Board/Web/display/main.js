import { shopOfPage } from '../common/api.js';
import { byId, el, update } from '../common/dom.js';
import { LivePlan } from '../common/live-plan.js';
import { DAY, MINUTE } from '../common/shop-time.js';
import { addressWith, declareLanguage, drawConnection, languageLinks } from '../floor/page.js';
import { overBreaks } from '../floor/turns.js';
import { Wording } from '../floor/wording.js';
import { say } from '../language/language.js';
import { News } from './news.js';
import { showPhoneCode } from './phone-code.js';
import { Scope } from './scope.js';
import { Wall } from './wall.js';

const PAGE_SECONDS = 10;
const SHIFTS_SHOWN = 2;

const shop = shopOfPage();
const query = new URLSearchParams(location.search);
const scope = new Scope(query);
const wall = new Wall(byId('wall'), scope);
const news = new News({ fetchesMissed: !query.has('pass') });
const phone = matchMedia('(width < 760px), (height < 500px)');
const live = new LivePlan(shop, {
  onPlan: (view) => {
    draw();
    news.add(view.plan).then(draw);
  },
  onTick: () => {
    if (state() !== drawn) {
      draw();
    }
  },
});

let drawn = '';
const state = () => [Math.floor(live.now / MINUTE), live.hasNoPlan, live.trouble].join();

function draw() {
  drawn = state();
  const { view, now } = live;
  const words = view && new Wording(view, now);
  byId('wall').hidden = !drawConnection(shop, live, view && scope.fault(view));

  const titles = [words && scope.title(words), view?.title ?? shop].filter(Boolean);
  document.title = titles.join(' · ');
  update(byId('title'), titles[0], titles[1] && el('small', null, titles[1]));
  if (words) {
    byId('date').textContent = words.dates.day(now);
    byId('clock').textContent = view.time.clock(now) + (view.time.zone === view.plan.timeZone ? '' : ` ${view.time.zone}`);
    const { worker } = scope;
    const away = worker !== undefined && view.attendance.absences(worker).find(({ until }) => until > now);
    update(byId('away'), away && words.absence(worker, away));
    update(byId('shifts'), worker !== undefined && view.workers.has(worker) && comingShifts(words, worker));
    wall.show(words, news.stories, phone.matches);
  }
}

/** @param {Wording} words @param {string} worker */
function comingShifts({ view, now, dates }, worker) {
  const shifts = overBreaks(view.attendance.atWork(worker, { from: now - DAY, until: now + 14 * DAY }));
  const coming = shifts.filter(({ from, until }) => until > now && until - from <= DAY).slice(0, SHIFTS_SHOWN);
  return coming.length > 0 && say('labelled', { label: say('shift'), text: coming.map(shift => dates.span(shift)).join(say('comma')) });
}

declareLanguage();
update(byId('links'),
  scope.worker !== undefined && el('a', { href: addressWith({ worker: undefined, view: 'people' }) }, say('everyone')),
  languageLinks());
if (!phone.matches && !query.has('pass')) {
  showPhoneCode(wall.phoneCode, shop).then(draw);
}

const pageSeconds = Number(query.get('pageSeconds'));
setInterval(() => wall.turn(), 1000 * (pageSeconds >= 1 && pageSeconds <= 3600 ? pageSeconds : PAGE_SECONDS));
addEventListener('resize', draw);
document.fonts.addEventListener('loadingdone', draw);
draw();
live.follow();
