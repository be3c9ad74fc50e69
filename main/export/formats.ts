export const MEDIA_TYPES = {
  svg: 'image/svg+xml',
  pdf: 'application/pdf',
  png: 'image/png',
  csv: 'text/csv; charset=utf-8',
  json: 'application/json',
  py: 'text/x-python; charset=utf-8',
};

export type Format = keyof typeof MEDIA_TYPES;
export const FORMATS = Object.keys(MEDIA_TYPES) as Format[];

export interface ExportOptions {
  format: Format;
  title: string;
  dpi?: number;
}

/** For the numbers behind a plot. `txt` is the durations alone, one to a line. */
export const TABLE_FORMATS = { run: ['csv', 'txt'], sweep: ['csv', 'json'] } as const;
export const TABLE_ENDINGS = ['csv', 'json', 'txt'] as const;
export type TableFormat = (typeof TABLE_ENDINGS)[number];
