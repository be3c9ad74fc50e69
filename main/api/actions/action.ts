import { z } from 'zod';
import type { Session } from '../../workbench/session.ts';

export interface Action<Input, Output> {
  schema: z.ZodType<Input>;
  handle(session: Session, input: Input): Output | Promise<Output>;
}

export function action<Shape extends z.ZodRawShape, Output>(
  shape: Shape,
  handle: (session: Session, input: z.infer<z.ZodObject<Shape>>) => Output | Promise<Output>,
): Action<z.infer<z.ZodObject<Shape>>, Output> {
  return { schema: z.object(shape), handle };
}
