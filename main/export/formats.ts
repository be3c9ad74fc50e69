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
