/**
 * SIGKILL at seeded random moments, and disks that fill up, across runs, sweeps, imports and a migration. After each,
 * the project must be sound and hold all that it held before. Once finished, it must equal an undisturbed one bit for
 * bit. RHOB_KILLS sets the number of kills, and RHOB_SQLITE the driver. Linux only.
 */
import { deepEqual, match, partialDeepStrictEqual } from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, watch } from 'node:fs';
import { dirname, join } from 'node:path';
import { launch } from '../support/cli.ts';
import { valueIn } from '../support/projects.ts';
import { uniformSource } from '../support/synthetic.ts';
import { contentsOf, scenesIn } from './crash-scenes.ts';

const KILLS = Number(process.env.RHOB_KILLS ?? 1000);
const LANES = 2;
const FULL_DISKS = Math.ceil(KILLS / 200);
/** Few moments of a command's life fall in a commit, so this share of the kills is timed from the journal's appearing. */
const AIMED_SHARE = 0.5;

/** An empty folder with the scene's project in it. */
function freshProject(scene, folder) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const path = join(folder, 'work.rhob');
  scene.prepare?.(path);
  return path;
}

/** Runs a command to its end. `begin` is given the process as the part of interest starts. */
async function perform(scene, [program, ...words], home, begin = () => undefined) {
  const started = launch(program, words, { env: { RHOB_HOME: home, TMPDIR: home } });
  const driven = scene.drive ? scene.drive(started, () => begin(started.child)) : begin(started.child);
  const refusal = await Promise.resolve(driven).catch((error) => error);
  return { ...(await started.done), refusal };
}

function onJournal(path, action) {
  return watch(dirname(path), (event, name) => event === 'rename' && name === 'work.rhob-journal' && action());
}

/** What the scene comes to when it is left alone, how long that takes, and how long its longest commit does. */
async function undisturbed(scene, at) {
  const path = freshProject(scene, at('undisturbed'));
  const before = existsSync(path) ? statSync(path).size : 0;
  const moments = [];
  const watcher = onJournal(path, () => moments.push(performance.now()));
  let start;
  const { status, stderr, refusal } = await perform(
    scene,
    scene.command(path, {}),
    at(),
    () => (start = performance.now()),
  );
  const wholeMs = performance.now() - start;
  watcher.close();
  if (status !== 0 || refusal instanceof Error) throw new Error(stderr || refusal.message);
  const commits = moments.flatMap((moment, i) => (i % 2 ? moment - moments[i - 1] : []));
  const bytes = readdirSync(dirname(path)).reduce((sum, name) => sum + statSync(join(dirname(path), name)).size, 0);
  return {
    contents: contentsOf(path),
    wholeMs,
    commitMs: Math.max(...commits),
    commits: commits.length,
    growth: bytes - before,
  };
}

/** Gives the contents, which must take in the earlier ones and be a part of the final ones. */
function checkProgress(path, earlier, whole) {
  const contents = contentsOf(path);
  partialDeepStrictEqual(contents, earlier);
  partialDeepStrictEqual(whole.contents, contents);
  if (existsSync(`${path}.v1.backup`)) deepEqual(contentsOf(`${path}.v1.backup`), whole.contents);
  return contents;
}

const isFinished = (path, contents, whole) =>
  Object.keys(contents).length === Object.keys(whole.contents).length && valueIn(path, 'PRAGMA user_version') > 1;

async function finish(scene, whole, at, path, contents) {
  await perform(scene, scene.command(path, contents), at());
  deepEqual(contentsOf(path), whole.contents);
}

async function killRepeatedly(scene, whole, at, lane, kills, tally) {
  const uniform = uniformSource(lane + 1);
  let path = freshProject(scene, at(`lane-${lane}`));
  let contents = contentsOf(path);
  for (let killed = 0; killed < kills;) {
    const aimed = uniform() < AIMED_SHARE;
    const delay = uniform() * (aimed ? whole.commitMs : whole.wholeMs);
    // A journal appears and goes in each commit.
    let changesToPass = 2 * Math.floor(uniform() * whole.commits);
    let timer;
    let watcher;
    const { status, stderr } = await perform(scene, scene.command(path, contents), at(), (child) => {
      const arm = () => void (timer ??= setTimeout(() => child.kill('SIGKILL'), delay));
      if (aimed) watcher = onJournal(path, () => changesToPass-- <= 0 && arm());
      else arm();
    });
    clearTimeout(timer);
    watcher?.close();
    if (status === null) killed++;
    else if (status !== 0) throw new Error(stderr);
    if (existsSync(`${path}-journal`)) tally.inCommit++;
    contents = checkProgress(path, contents, whole);
    if (status === 0) deepEqual(contents, whole.contents);
    if (!isFinished(path, contents, whole)) continue;
    tally.finished++;
    path = freshProject(scene, dirname(path));
    contents = contentsOf(path);
  }
  await finish(scene, whole, at, path, contents);
  tally.finished++;
}

/** The command runs with the project's folder on a small disk, which only it can see. What it leaves is copied back. */
function onSmallDisk(folder, freeBytes, command) {
  const script = `folder=$1 free=$2; shift 2
    cd "$folder" && mount -t tmpfs -o size=$(($(du -sB1 --apparent-size . | cut -f1) + free)) tmpfs "$folder" && cp -r . "$folder" || exit 99
    "$@" & trap 'kill $!; wait $!' TERM; wait $!; status=$?
    cp -r "$folder/." .; exit $((status == 143 ? 0 : status))`;
  return ['unshare', '--map-root-user', '--mount', 'bash', '-c', script, 'bash', folder, freeBytes, ...command];
}

async function fillDisk(scene, whole, at, share) {
  const path = freshProject(scene, at('full'));
  const before = contentsOf(path);
  const command = onSmallDisk(dirname(path), Math.ceil(share * whole.growth), scene.command(path, before));
  const { stderr, refusal } = await perform(scene, command, at());
  match(refusal?.message ?? stderr, /disk is full[^\n]*intact[^\n]*\n?$/);
  await finish(scene, whole, at, path, checkProgress(path, before, whole));
}

export default async function crashes(at, report) {
  for (const [name, scene] of Object.entries(scenesIn(at))) {
    const kills = Math.round((scene.share * KILLS) / LANES);
    const whole = await undisturbed(scene, at);
    const tally = { inCommit: 0, finished: 0 };
    await Promise.all(Array.from({ length: LANES }, (_, lane) => killRepeatedly(scene, whole, at, lane, kills, tally)));
    report(
      `${name}: ${kills * LANES} kills, ${tally.inCommit} of them in a commit`,
      `nothing lost; ${tally.finished} finished, all bit-identical`,
    );
    for (let disk = 0; disk < FULL_DISKS; disk++) await fillDisk(scene, whole, at, (disk + 0.5) / FULL_DISKS);
    report(`${name}: ${FULL_DISKS} full disks`, 'each named, nothing lost, bit-identical once finished');
  }
}
