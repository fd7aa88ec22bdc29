import { byId } from '../common/dom.js';
import { PlanView } from '../common/plan-view.js';
import { problemCount, problemSections } from '../panels/problems.js';
import { Workspace } from '../panels/workspace.js';

const view = new PlanView(JSON.parse(byId('plan').textContent ?? ''));

document.title = `${view.title}: plan`;
byId('title').textContent = view.title;
byId('subtitle').textContent = `Plan as of ${view.time.full(view.asOf)}`;

const workspace = new Workspace(byId('workspace'), {
  tabs: context => [{ name: 'Problems', badge: problemCount(view.plan), draw: () => problemSections(context) }],
});
workspace.show(view, view.asOf, 'As of');
workspace.fit();
