import { el } from '../common/dom.js';
import { count } from '../common/words.js';
import { line, refuse, selectField, textField } from './fields.js';
import { RowList } from './lists.js';
import { workerPaste } from './worker-paste.js';

/** @typedef {{ grades: () => Choice[], teams: () => Choice[] }} Offers Each name under a key that outlasts its renaming. */

/** @param {string} a @param {string | undefined} b */
const alike = (a, b) => a.toLowerCase() === b?.toLowerCase();

/** @param {string} [text] */
const skillsIn = (text = '') => [...new Set(text.split(/[,;，；、\n]/).map(skill => skill.trim()).filter(Boolean))];

/** One worker's fields. @param {Partial<WorkerData>} worker @param {Offers} offers @param {boolean} [idIsFixed] */
export function workerEditor(worker, offers, idIsFixed) {
  /** @param {Choice[]} choices @param {string | undefined} name */
  const keyOf = (choices, name) => (choices.find(([, label]) => label === name) ?? choices.find(([, label]) => alike(label, name)))?.[0];
  /** @param {Choice[]} choices @param {string} key */
  const nameOf = (choices, key) => choices.find(([value]) => value === key)?.[1];
  /** @returns {[Choice[], Choice[]]} */
  const choices = () => [[['', 'Choose…'], ...offers.grades()], [['', 'Shop\'s hours'], ...offers.teams()]];
  const [name, id] = [textField('Name', worker.name), textField('Id', worker.worker)];
  const grade = selectField('Grade', choices()[0], keyOf(offers.grades(), worker.grade), { required: true });
  const team = selectField('Team', choices()[1], keyOf(offers.teams(), worker.calendar));
  const listed = worker.skills?.join(', ');
  const skills = textField('Skills', listed);
  // Reports and absences name the worker by it.
  id.control.readOnly = Boolean(idIsFixed);
  id.control.placeholder = 'as the name';
  skills.control.placeholder = 'none';
  function refresh() {
    choices().forEach((fresh, index) => [grade, team][index].offer(fresh));
    team.element.hidden = !offers.teams().length;
  }
  refresh();
  /** @returns {WorkerData} */
  const typed = () => ({
    ...worker,
    worker: id.value() ?? name.value() ?? '',
    name: name.value(),
    grade: nameOf(offers.grades(), grade.control.value) ?? '',
    calendar: nameOf(offers.teams(), team.value()),
    skills: skills.value() === listed ? worker.skills : skillsIn(skills.value()),
  });
  return {
    element: line(name, id, grade, team, skills),
    refresh,
    typed,
    value() {
      const read = typed();
      const clash = read.skills?.find(skill => offers.grades().some(([, label]) => alike(label, skill)));
      if (!read.worker || clash) {
        refuse(clash ? `“${clash}” is a grade, so it cannot be a skill too.` : 'The name is missing.', (clash ? skills : name).control);
      }
      grade.value();
      return { ...read, skills: read.skills?.length ? read.skills : undefined };
    },
  };
}

/** All workers, typed or pasted. @param {WorkerData[]} workers @param {Offers} offers @param {(names: string[]) => void} addGrades */
export function workersEditor(workers, offers, addGrades) {
  const stored = new Set(workers.map(({ worker }) => worker));
  /** @type {WorkerData | undefined} */
  let above;
  /** @type {RowList<WorkerData, ReturnType<typeof workerEditor>>} */
  const list = new RowList('Worker', workers, worker =>
    workerEditor(worker ?? { grade: above?.grade ?? offers.grades()[0]?.[1], calendar: above?.calendar }, offers,
      stored.has(worker?.worker ?? '')));
  const summary = el('p.note');
  /** @param {Choice[]} choices */
  const names = choices => choices.map(([, label]) => label);

  /** @param {import('./worker-paste.js').PastedWorker[]} pasted */
  function take(pasted) {
    const teams = names(offers.teams());
    pasted.forEach(({ name, worker, calendar }, index) => {
      if (!name && !worker) {
        throw new Error(`Row ${index + 1} has neither a name nor an id.`);
      }
      if (calendar && !teams.some(team => alike(team, calendar))) {
        throw new Error(`Row ${index + 1}: there is no team “${calendar}”. Add it under Teams, or leave that column out.`);
      }
    });
    const known = list.rows.map(row => ({ row, worker: row.typed() }));
    const matches = pasted.map(({ name, worker }, index) => {
      const found = known.filter(each => (worker ? each.worker.worker === worker : (each.worker.name ?? each.worker.worker) === name));
      if (found.length > 1 || (found.length && pasted.filter(other => (other.worker || other.name) === (worker || name)).length > 1)) {
        throw new Error(`Row ${index + 1}: “${worker || name}” could be more than one worker. Paste a column of ids as well.`);
      }
      return found.at(0);
    });
    const newGrades = pasted.flatMap(({ grade }) => grade || []).reduce((/** @type {string[]} */ found, grade) =>
      ([...names(offers.grades()), ...found].some(name => alike(name, grade)) ? found : [...found, grade]), []);
    addGrades(newGrades);
    list.remove([...known.filter(each => !each.worker.worker), ...matches.flatMap(match => match ?? [])].map(each => each.row));
    list.add(pasted.map(({ name, worker, grade, skills, calendar }, index) => {
      const old = matches[index]?.worker;
      return {
        ...old,
        worker: worker || (old?.worker ?? ''),
        name: name || old?.name,
        grade: grade || (old?.grade ?? (offers.grades().length === 1 ? offers.grades()[0][1] : '')),
        calendar: calendar ?? old?.calendar,
        skills: skills === undefined ? old?.skills : skillsIn(skills),
      };
    }));
    const updated = matches.filter(Boolean).length;
    return `${count(pasted.length - updated, 'worker')} added${updated ? ` and ${updated} updated` : ''}.${
      newGrades.length ? ` New grades: ${newGrades.join(', ')}. Check that the grades run from low to high.` : ''}`;
  }

  function tally() {
    const typed = list.rows.map(row => row.typed());
    const teamless = offers.teams().length ? typed.filter(worker => !worker.calendar).length : 0;
    above = typed.at(-1);
    summary.textContent = count(typed.length, 'worker')
      + (teamless ? `. In no team, and so at work in all of the shop's hours: ${teamless}.` : '.');
  }

  const paste = workerPaste(() => ({ grade: names(offers.grades()), calendar: names(offers.teams()) }), take);
  list.element.oninput = tally;
  tally();
  return {
    element: el('div.fields', null, paste.element, list.element, summary),
    refresh() {
      list.rows.forEach(row => row.refresh());
      tally();
    },
    value: () => (paste.area.value.trim()
      ? refuse('The pasted workers are not in the list yet. Take them, or clear the box.', paste.area)
      : list.distinct(({ worker }) => worker, 'Give each of them an id of their own.')),
  };
}
