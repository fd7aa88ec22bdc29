import { shopOfPage } from '../common/api.js';
import { byId, el, mark, update } from '../common/dom.js';
import { LivePlan } from '../common/live-plan.js';
import { MINUTE } from '../common/shop-time.js';
import { News } from './news.js';
import { Scope } from './scope.js';
import { Wall } from './wall.js';

const PAGE_SECONDS = 10;

const shop = shopOfPage();
const query = new URLSearchParams(location.search);
const scope = new Scope(query);
const wall = new Wall(byId('wall'), scope);
const news = new News();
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
  const { view, now, trouble } = live;
  const message = view ? scope.fault(view) : trouble ?? (live.hasNoPlan ? `There is no plan for “${shop}” yet.` : 'Connecting…');
  const stale = view !== undefined && trouble !== undefined;
  document.body.classList.toggle('stale', stale);
  update(byId('stale'), stale && [el('strong', null, mark('warning'), 'Stale: this plan may be out of date'), el('span', null, trouble)]);
  byId('message').textContent = message ?? '';
  byId('wall').hidden = message !== undefined;

  const titles = [view && scope.title(view), view?.title ?? shop].filter(Boolean);
  document.title = titles.join(' · ');
  update(byId('title'), titles[0], titles[1] && el('small', null, titles[1]));
  update(byId('status'), view && !stale && [mark('dot'), 'Live']);
  if (view) {
    byId('date').textContent = view.time.day(now, now);
    byId('clock').textContent = view.time.clock(now) + (view.time.zone === view.plan.timeZone ? '' : ` ${view.time.zone}`);
    const away = view.workers.get(scope.worker ?? '')?.absences.find(({ until }) => Date.parse(until) > now);
    update(byId('away'), away && `Away from ${[away.from, away.until].map(end => view.time.full(Date.parse(end), now)).join(' until ')}`);
    wall.show(view, now, news.stories, phone.matches);
  }
}

const pageSeconds = Number(query.get('pageSeconds'));
setInterval(() => wall.turn(), 1000 * (pageSeconds >= 1 && pageSeconds <= 3600 ? pageSeconds : PAGE_SECONDS));
addEventListener('resize', draw);
document.fonts.addEventListener('loadingdone', draw);
draw();
live.follow();
