<script setup lang="ts">
import { computed } from 'vue';
import { counted, formatSeconds } from '../../../core/format.ts';
import { call } from '../../host.ts';
import { useDrafts } from '../../stores/drafts.ts';
import { useProject } from '../../stores/project.ts';

const project = useProject();
const drafts = useDrafts();
const unfinished = computed(() => project.state?.unfinished ?? []);
const idle = computed(() => !project.jobs.length && !unfinished.value.length && !drafts.delay && !project.locked);
const stop = (ids: number[], how: 'pause' | 'cancel'): Promise<void> => project.act(() => call('stop', { ids, how }));

function takeOffer(): void {
  const offer = project.message?.offer;
  project.message = undefined;
  offer?.take();
}
</script>

<template>
  <footer aria-label="Jobs">
    <div v-for="job in project.jobs" :key="job.id" class="row">
      <span class="label clipped">{{ job.label }}</span>
      <template v-if="job.state === 'failed'">
        <span class="problem grow" role="alert">{{ job.error }}</span>
        <button class="plain" @click="stop(job.items, 'pause')">Dismiss</button>
      </template>
      <template v-else>
        <progress :value="job.share" :aria-label="`Progress of ${job.label}`" />
        <span class="quiet grow clipped"
          >{{ job.stage }}{{ job.state === 'running' ? `, ${Math.floor(100 * job.share)}%` : ''
          }}{{ job.secondsLeft === null ? '' : `, ${formatSeconds(job.secondsLeft)} left` }}</span
        >
        <button v-if="job.items.length" class="plain" @click="stop(job.items, 'pause')">Pause</button>
        <button v-if="job.items.length" class="plain" @click="stop(job.items, 'cancel')">Cancel</button>
        <button
          v-if="job.lane === 'analyses'"
          class="plain"
          @click="project.act(() => call('cancelAnalysis', { job: job.id }))"
        >
          Cancel
        </button>
      </template>
    </div>
    <div v-if="unfinished.length" class="row">
      <span class="warning">{{ counted(unfinished.length, 'job') }} not finished. What was computed is saved.</span>
      <button class="plain resume" @click="project.act(() => call('resume', { ids: unfinished }))">Resume</button>
      <button class="plain" @click="stop(unfinished, 'cancel')">Leave unfinished</button>
    </div>
    <div v-if="drafts.delay" class="row" role="alert">
      <span class="warning grow">Not saved yet. {{ drafts.delay.message }} Your edits wait in this window.</span>
      <button class="plain" @click="drafts.discardWaiting">Discard them</button>
    </div>
    <div v-else-if="project.locked" class="row warning" role="status">
      Another program has locked the project’s file. Edits are saved when it lets go.
    </div>
    <div v-if="project.message" class="row" :role="project.message.bad ? 'alert' : 'status'">
      <span :class="{ problem: project.message.bad }">{{ project.message.text }}</span>
      <button v-if="project.message.offer" class="plain resume" @click="takeOffer">
        {{ project.message.offer.label }}
      </button>
      <span class="grow" />
      <button class="plain" @click="project.message = undefined">Dismiss</button>
    </div>
    <div v-else-if="idle" class="row hint">
      <span class="grow clipped"
        >{{ project.state?.readOnly ? 'Read-only; changes are not kept:' : 'Saved in' }} {{ project.state?.path }}</span
      >
      <span>No jobs</span>
    </div>
  </footer>
</template>

<style scoped>
footer {
  grid-area: jobs;
  max-height: 130px;
  overflow: auto;
  padding: 0 12px;
  background: var(--panel);
  border-top: 1px solid var(--line);
}
footer > div {
  min-height: 28px;
  gap: 10px;
}
.label {
  max-width: 260px;
  flex: none;
}
progress {
  width: 180px;
}
.resume {
  color: var(--accent);
  font-weight: 600;
}
</style>
