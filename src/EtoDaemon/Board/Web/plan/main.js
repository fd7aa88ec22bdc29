import { h, html, note, showPage } from '../common/html.js';
import { PlanView } from '../common/plan-view.js';
import { dotted } from '../common/words.js';
import { say } from '../language/language.js';
import { problemsTab } from '../panels/problems.js';
import { WorkspaceStore } from '../panels/workspace-store.js';
import { Workspace } from '../panels/workspace.js';

const view = new PlanView(JSON.parse(document.getElementById('plan')?.textContent ?? ''));
const store = new WorkspaceStore(() => ({ view, now: view.asOf, nowLabel: say('plan.now') }));
const asOf = say('plan.asOf', { time: view.time.full(view.asOf) });

document.title = dotted([view.title, asOf]);
showPage(() => html`
  <header class="top"><h1>${view.title}</h1>${note(asOf)}</header>
  ${h(Workspace, { store, caption: document.title, moreTabs: context => [problemsTab(context)] })}`);
store.gantt.fit();
