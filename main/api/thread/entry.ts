/** The entry of the session's thread, which is the only one that opens projects. */
import { workerData, type MessagePort } from 'node:worker_threads';
import type { NativeDialogs } from '../../workbench/native-dialogs.ts';
import { Session } from '../../workbench/session.ts';
import { createService, type Service } from '../service.ts';
import { answerOn, callsOn } from './link.ts';

export interface Ports {
  control: MessagePort;
  service: MessagePort;
  /** On the desktop. */
  dialogs?: MessagePort;
}

export interface Control {
  /** Gives the path of the project that it opened. */
  start(path: string | undefined): Promise<string>;
}

const ports: Ports = workerData;

answerOn<Control>(ports.control, {
  async start(path) {
    const session = await Session.start(path);
    session.dialogs =
      ports.dialogs && callsOn<NativeDialogs>(ports.dialogs, ['choosePath', 'chooseExport'], 'The window has closed.');
    answerOn<Service>(ports.service, createService(session));
    return session.workbench.project.path;
  },
});
