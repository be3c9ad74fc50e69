import { createPinia } from 'pinia';
import { createApp } from 'vue';
import RhobApp from './RhobApp.vue';
import './styles/theme.css';
import './styles/controls.css';
import './styles/layout.css';

// Plots measure their text, so the fonts must be in before the first one is drawn.
await Promise.allSettled(
  ['12px Arimo', 'italic 12px Arimo', '12px "DejaVu Sans"'].map((font) => document.fonts.load(font)),
);
createApp(RhobApp).use(createPinia()).mount('#app');
