<script setup lang="ts">
import { ref } from 'vue';
import type { FigureSpec } from '../../../core/figures/index.ts';
import type { Format } from '../../../main/api/types.ts';
import { useAttempt } from '../../composables/attempt.ts';
import { download } from '../../download.ts';
import { call } from '../../host.ts';
import FieldGroup from '../form/FieldGroup.vue';
import NumberField from '../form/NumberField.vue';
import CommandButton from '../shell/CommandButton.vue';
import { fileStem } from './file-name.ts';

const props = defineProps<{ spec: FigureSpec; title: string }>();
const dpi = ref<number>();
const status = ref('');
const { busy, problem, attempt } = useAttempt();

async function render(format: Format): Promise<Blob> {
  const { base64, mediaType } = await call('exportFigure', {
    spec: props.spec,
    format,
    title: props.title,
    dpi: dpi.value,
  });
  return new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], { type: mediaType });
}

/** A script takes its CSV along. */
function save(format: Format): Promise<void> {
  const stem = fileStem(props.title);
  return attempt(async () => {
    status.value = '';
    const content = await render(format);
    const companions = format === 'py' ? [new File([await render('csv')], `${stem}.csv`)] : [];
    if (!(await download(`${stem}.${format}`, content, companions))) return;
    status.value = `Exported the ${format === 'py' ? 'script and its CSV' : format.toUpperCase()}.`;
  });
}

function copy(): Promise<void> {
  return attempt(async () => {
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': render('png') })]);
    status.value = 'Copied the picture.';
  });
}
</script>

<template>
  <FieldGroup :problem>
    <div class="formats">
      <CommandButton command="go" :disabled="busy" @press="save('pdf')">PDF</CommandButton>
      <button :disabled="busy" @click="save('svg')">SVG</button>
      <button :disabled="busy" @click="save('png')">PNG</button>
      <button :disabled="busy" title="The plotted numbers" @click="save('csv')">CSV</button>
      <button :disabled="busy" title="The plotted numbers" @click="save('json')">JSON</button>
      <button :disabled="busy" title="A script that redraws the figure, with its CSV" @click="save('py')">
        matplotlib
      </button>
    </div>
    <div class="pair">
      <NumberField v-model="dpi" name="dpi" label="PNG resolution (dpi)" placeholder="600" whole />
      <button class="copy" :disabled="busy" @click="copy">Copy picture</button>
    </div>
    <p v-if="status && !problem" class="hint" role="status">{{ status }}</p>
  </FieldGroup>
</template>

<style scoped>
.formats {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 6px;
}
.formats button {
  padding-inline: 4px;
}
.copy {
  margin-top: 19px;
}
</style>
