<script setup lang="ts">
import { lexer } from 'marked';
import { computed, onMounted, ref, useTemplateRef, watch, type VNodeChild } from 'vue';
import ModalDialog from '../dialogs/ModalDialog.vue';
import { PAGES } from './manual.ts';
import { markdownNodes } from './markdown-nodes.ts';
import ShortcutList from './ShortcutList.vue';

/** `name#section`, or `shortcuts`. */
const place = defineModel<string>({ required: true });
const emit = defineEmits<{ close: [] }>();
const article = useTemplateRef('article');
const search = ref('');
const trail = ref<string[]>([]);

const page = computed(() => PAGES.find(({ name }) => name === place.value.split('#')[0]));
const found = computed(() => {
  const words = search.value.toLowerCase().split(/\s+/);
  return PAGES.filter(({ source }) => words.every((word) => source.toLowerCase().includes(word)));
});

function follow(target: string): void {
  trail.value.push(place.value);
  place.value = target;
}

function back(): void {
  place.value = trail.value.pop() ?? place.value;
}

function PageText(): VNodeChild {
  return page.value && markdownNodes(lexer(page.value.source), page.value.name, follow);
}

async function reveal(): Promise<void> {
  const element = article.value;
  if (!element) return;
  element.scrollTop = 0;
  element.focus();
  // Pictures above the section move it as they arrive.
  await Promise.allSettled([...element.querySelectorAll('img')].map((image) => image.decode()));
  const section = decodeURIComponent(place.value.split('#')[1] ?? '');
  element.querySelector(`[data-section="${CSS.escape(section)}"]`)?.scrollIntoView();
}

onMounted(reveal);
watch(place, reveal, { flush: 'post' });
</script>

<template>
  <ModalDialog title="Help" :width="1100" @close="emit('close')">
    <div class="columns">
      <div class="stack">
        <div class="row">
          <input v-model="search" class="grow" type="search" placeholder="Search" aria-label="Search the manual" />
          <button :disabled="!trail.length" @click="back">‹ Back</button>
        </div>
        <ul class="contents scroll" aria-label="Pages">
          <li>
            <button class="plain" :aria-current="!page" @click="follow('shortcuts')">Keyboard shortcuts</button>
          </li>
          <li v-for="{ name, title } in found" :key="name">
            <button class="plain" :aria-current="name === page?.name" @click="follow(name)">{{ title }}</button>
          </li>
        </ul>
        <p v-if="!found.length" class="hint">No page has those words.</p>
      </div>
      <article
        ref="article"
        :data-page="page?.name"
        class="scroll"
        tabindex="0"
        :aria-label="page?.title ?? 'Keyboard shortcuts'"
      >
        <PageText v-if="page" :key="page.name" />
        <ShortcutList v-else />
      </article>
    </div>
  </ModalDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template: calc(94vh - 70px) / 220px minmax(0, 1fr);
  gap: 16px;
}
.contents button {
  width: 100%;
  text-align: left;
  white-space: normal;
}
article {
  padding: 0 12px 24px 20px;
  font-size: 14px;
  line-height: 1.5;
  border-left: 1px solid var(--line);
  outline: none;
}
article :deep(:is(p, ul, ol, pre, table, blockquote)) {
  margin: 0 0 12px;
}
article :deep(h2) {
  margin-bottom: 12px;
  font-size: 20px;
}
article :deep(:is(h3, h4, h5)) {
  margin: 22px 0 6px;
}
article :deep(:is(ul, ol)) {
  padding-left: 22px;
  list-style: revert;
}
article :deep(a) {
  color: var(--accent);
}
article :deep(img) {
  max-width: 100%;
  background: white;
}
article :deep(pre) {
  padding: 8px 10px;
  white-space: pre-wrap;
  background: var(--panel);
  border-radius: 6px;
}
article :deep(code) {
  overflow-wrap: break-word;
}
article :deep(:is(td, th)) {
  position: static;
  padding: 4px 14px 4px 0;
  vertical-align: baseline;
  white-space: normal;
}
</style>
