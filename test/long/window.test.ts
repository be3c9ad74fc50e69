/** One file, so that all of these share one browser, one host and one window. */
import './window/workbench.ts';
import './window/navigation.ts';
import './window/dynamics.ts';
import './window/plots.ts';
import './window/traces.ts';
