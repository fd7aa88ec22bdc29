import { note, reactive } from '../common/html.js';
import { listed } from '../common/words.js';
import { say } from '../language/language.js';
import { missing, refuse, selectField, textField, UNCHOSEN } from './fields.js';
import { RowList } from './lists.js';
import { workerPaste } from './worker-paste.js';

/** @typedef {{ grades: () => Option[], teams: () => Option[] }} Offers Each name under a key that outlasts its renaming. */
/** @typedef {import('./pasted-cells.js').PastedWorker} PastedWorker */

/** @param {string} a @param {string | undefined} b */
const alike = (a, b) => a.toLowerCase() === b?.toLowerCase();

/** @param {string} [text] */
const skillsIn = (text = '') => [...new Set(text.split(/[,;，；、\n]/).map(skill => skill.trim()).filter(Boolean))];

/** One worker's fields. @param {Partial<WorkerData>} worker @param {Offers} offers @param {boolean} [idIsFixed] Reports name them by it. */
export function workerEditor(worker, offers, idIsFixed) {
  /** @param {Option[]} choices @param {string | undefined} name */
  const keyOf = (choices, name) => (choices.find(([, label]) => label === name) ?? choices.find(([, label]) => alike(label, name)))?.[0];
  /** @param {Option[]} choices @param {string} key */
  const nameOf = (choices, key) => choices.find(([value]) => value === key)?.[1];
  const name = textField(say('worker.name'), worker.name);
  const id = textField(say('id'), worker.worker, { readOnly: idIsFixed, placeholder: say('form.asName') });
  const grade = selectField(say('field.grade'), () => [UNCHOSEN, ...offers.grades()], keyOf(offers.grades(), worker.grade),
    { required: true });
  /** Its workers would otherwise move to the shop's hours unseen. @returns {Option[]} */
  const lostTeam = () => (team.text.value && nameOf(offers.teams(), team.text.value) === undefined ? [[team.text.value, UNCHOSEN[1]]] : []);
  const team = selectField(say('team'), () => [...lostTeam(), ['', say('shopsHours')], ...offers.teams()],
    keyOf(offers.teams(), worker.calendar));
  const shownSkills = worker.skills?.join(', ');
  const skills = textField(say('skills'), shownSkills);
  /** @returns {WorkerData} */
  const typed = () => ({
    ...worker,
    worker: id.value() ?? name.value() ?? '',
    name: name.value(),
    grade: nameOf(offers.grades(), grade.typed()) ?? '',
    calendar: nameOf(offers.teams(), team.value()),
    skills: skills.value() === shownSkills ? worker.skills : skillsIn(skills.value()),
  });
  return {
    element: [name.element, id.element, grade.element,
      reactive(() => (offers.teams().length > 0 || team.text.peek()) && team.element), skills.element],
    typed,
    value() {
      const read = typed();
      const clash = read.skills?.find(skill => offers.grades().some(([, label]) => alike(label, skill)));
      if (!read.worker) {
        missing(say('worker.name'), name);
      }
      if (clash) {
        refuse(say('worker.clash', { name: clash }), skills);
      }
      if (lostTeam().length) {
        refuse(say('worker.lostTeam'), team);
      }
      grade.value();
      return { ...read, skills: read.skills?.length ? read.skills : undefined };
    },
  };
}

/** All workers, typed or pasted. @param {WorkerData[]} workers @param {Offers} offers @param {(names: string[]) => void} addGrades */
export function workersEditor(workers, offers, addGrades) {
  const stored = new Set(workers.map(({ worker }) => worker));
  /** @type {RowList<WorkerData, ReturnType<typeof workerEditor>>} */
  const list = new RowList(['worker', 'worker.add'], workers,
    worker => workerEditor(worker ?? likeTheLast(), offers, stored.has(worker?.worker ?? '')));
  /** @param {Option[]} choices */
  const names = choices => choices.map(([, label]) => label);

  /** @returns {Partial<WorkerData>} */
  function likeTheLast() {
    const last = list.rows.at(-1)?.typed();
    return { grade: last?.grade ?? offers.grades()[0]?.[1], calendar: last?.calendar };
  }

  /** For each pasted worker, the listed ones whom they could be. @param {PastedWorker[]} pasted */
  function matchesOf(pasted) {
    const known = list.rows.map(row => ({ row, ...row.typed() }));
    return pasted.map(({ name, worker }) =>
      known.filter(each => (worker ? each.worker === worker : name && (each.name ?? each.worker) === name)));
  }

  /** @param {PastedWorker[]} pasted */
  function take(pasted) {
    const teams = names(offers.teams());
    const matches = matchesOf(pasted);
    pasted.forEach(({ name, worker, calendar, row }, index) => {
      const found = matches[index].length;
      if (!name && !worker) {
        throw new Error(say('paste.nameless', { row }));
      }
      if (calendar && !teams.some(team => alike(team, calendar))) {
        throw new Error(say('paste.noTeam', { row, team: calendar }));
      }
      if (found > 1 || (found && pasted.filter(other => (other.worker || other.name) === (worker || name)).length > 1)) {
        throw new Error(say('paste.ambiguous', { row, name: worker || name }));
      }
    });
    const newGrades = pasted.flatMap(({ grade }) => grade || []).reduce((/** @type {string[]} */ found, grade) =>
      ([...names(offers.grades()), ...found].some(name => alike(name, grade)) ? found : [...found, grade]), []);
    addGrades(newGrades);
    list.remove([...list.rows.filter(row => !row.typed().worker), ...matches.flat().map(({ row }) => row)]);
    list.add(pasted.map(({ name, worker, grade, skills, calendar }, index) => {
      const old = matches[index].at(0)?.row.typed();
      return {
        ...old,
        worker: worker || (old?.worker ?? ''),
        name: name || old?.name,
        grade: grade || (old?.grade ?? (offers.grades().length === 1 ? offers.grades()[0][1] : '')),
        calendar: calendar ?? old?.calendar,
        skills: skills === undefined ? old?.skills : skillsIn(skills),
      };
    }));
    const updated = matches.flat().length;
    return [
      say('paste.added', { count: pasted.length - updated }),
      updated && say('paste.updated', { count: updated }),
      newGrades.length && say('paste.grades', { grades: listed(newGrades) }),
    ].filter(Boolean).join(' ');
  }

  function tally() {
    const teamless = offers.teams().length ? list.rows.filter(row => !row.typed().calendar).length : 0;
    return note([say('workers', { count: list.rows.length }), teamless > 0 && ` · ${say('worker.teamless', { count: teamless })}`]);
  }

  const paste = workerPaste({
    known: () => ({
      grade: names(offers.grades()),
      calendar: names(offers.teams()),
      skills: list.rows.flatMap(row => row.typed().skills ?? []),
    }),
    matchesOf,
    take,
  });
  return {
    element: [paste.element, list.element, reactive(tally)],
    value: () => (paste.area.text.value.trim()
      ? refuse(say('paste.notTaken'), paste.area)
      : list.distinct(({ worker }) => worker, 'form.idTwice')),
  };
}
