/** The shapes that many requests share. */
import { z } from 'zod';

export const id = z.int().positive();
export const name = z.string().trim().min(1).max(200);
export const path = z.string().min(1).max(4096);
export const walls = z.tuple([z.number(), z.number()]);
export const number = z.number().optional();
export const text = z.string().max(300).optional();
export const flag = z.boolean().optional();
export const values = z.record(z.string(), z.number());
