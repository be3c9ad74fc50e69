/** LabVIEW's .tdms: channels in groups, with the frame time of a waveform and DAQmx's linear and polynomial scales. */
import type { Axis } from '../../../core/data/index.ts';
import type { BinaryFile } from './binary-file.ts';
import type { Contents } from './channels.ts';
import { BLOCK_BYTES, decodeInto } from './numbers.ts';
import type { TdmsObject } from './tdms-metadata.ts';
import { readSegments, type Segment } from './tdms-segments.ts';

type Properties = TdmsObject['properties'];

const MOST_SCALES = 16;
const MOST_COEFFICIENTS = 32;

/** The polynomials to apply, in order, or why the numbers cannot be scaled. Each scale names the one that feeds it. */
function scalesOf(properties: Properties): number[][] | string {
  if (properties.get('NI_Scaling_Status') === 'scaled') return [];
  const typed = [...properties.keys()].map((name) => Number(/^NI_Scale\[(\d+)\]_Scale_Type$/.exec(name)?.[1] ?? -1));
  const scales: number[][] = [];
  let scale =
    Number(properties.get('NI_Number_Of_Scales') ?? typed.reduce((most, number) => Math.max(most, number), -1) + 1) - 1;
  while (properties.has(`NI_Scale[${scale}]_Scale_Type`)) {
    const kind = properties.get(`NI_Scale[${scale}]_Scale_Type`);
    const value = (name: string): number => Number(properties.get(`NI_Scale[${scale}]_${kind}_${name}`));
    const size = Math.min(value('Coefficients_Size') || 4, MOST_COEFFICIENTS);
    if (kind === 'Linear') scales.unshift([value('Y_Intercept'), value('Slope')]);
    else if (kind === 'Polynomial') scales.unshift(Array.from({ length: size }, (_, i) => value(`Coefficients[${i}]`)));
    else if (kind === 'AdvancedAPI') scales.unshift([0, 1]);
    else return `it needs a scale of the kind "${kind}", which Rhob does not apply. Save the scaled values`;
    if (scales.length > MOST_SCALES || !scales[0].every(Number.isFinite)) return 'its scale is incomplete';
    scale = value('Input_Source');
  }
  return scales;
}

function applyScale(values: Float64Array, coefficients: number[]): void {
  for (let i = 0; i < values.length; i++) {
    let scaled = 0;
    for (let power = coefficients.length - 1; power >= 0; power--) scaled = scaled * values[i] + coefficients[power];
    values[i] = scaled;
  }
}

/** An increment is in seconds unless it says otherwise, but LabVIEW writes 1 where it has none. */
function axisOf(properties: Properties): Axis | undefined {
  const step = Number(properties.get('wf_increment'));
  if (!(step > 0 && step < Infinity)) return undefined;
  const unit = String(properties.get('wf_xunit_string') ?? '') || (step === 1 ? undefined : 's');
  return { start: Number(properties.get('wf_start_offset') ?? 0), step, unit };
}

function readChannel(file: BinaryFile, object: TdmsObject, segments: Segment[], values: Float64Array): void {
  let row = 0;
  for (const { places, start, chunks, chunkBytes } of segments) {
    const place = places.get(object);
    if (!place) continue;
    // With one number a chunk, the whole segment is one even run.
    const encoding = place.count === 1 ? { ...place, count: chunks, stride: chunkBytes } : place;
    const blockRows = Math.ceil(BLOCK_BYTES / encoding.stride);
    for (let chunk = 0; chunk < (place.count === 1 ? 1 : chunks); chunk++) {
      for (let done = 0; done < encoding.count; done += blockRows) {
        const block = values.subarray(row, row + Math.min(blockRows, encoding.count - done));
        if (!block.length) return;
        const first = start + chunk * chunkBytes + place.offset + done * encoding.stride;
        decodeInto(block, file.read(first, (block.length - 1) * encoding.stride + place.type.size), encoding);
        row += block.length;
      }
    }
    file.progress?.fill(row / values.length);
  }
}

export async function list(file: BinaryFile, contents: Contents): Promise<void> {
  const { objects, segments } = readSegments(file, contents);
  const chunksOf = new Map<Segment['places'], number>();
  for (const { places, chunks } of segments) chunksOf.set(places, (chunksOf.get(places) ?? 0) + chunks);
  const lengths = new Map<TdmsObject, number>();
  for (const [places, chunks] of chunksOf)
    for (const [object, { count }] of places) lengths.set(object, (lengths.get(object) ?? 0) + count * chunks);

  for (const object of objects.values()) {
    // A channel's path is /'group'/'name', with any quote doubled.
    const path = /^(\/'((?:[^']|'')*)')\/'((?:[^']|'')*)'$/.exec(object.path);
    if (!path) continue;
    const { properties } = object;
    const unit = object.isStamps ? 's' : String(properties.get('unit_string') ?? '');
    const heading = { group: path[2].replaceAll("''", "'"), name: path[3].replaceAll("''", "'"), unit };
    const owners = [object, objects.get(path[1]), objects.get('/')];
    const scaled = owners.find((owner) =>
      [...(owner?.properties.keys() ?? [])].some((name) => name.startsWith('NI_Scal')),
    );
    const scales = object.flaw ?? scalesOf(scaled?.properties ?? properties);
    if (typeof scales === 'string') {
      contents.skip(heading, scales);
      continue;
    }
    const read = async (values: Float64Array): Promise<void> => {
      readChannel(file, object, segments, values);
      for (const coefficients of scales) applyScale(values, coefficients);
    };
    contents.add({ ...heading, length: lengths.get(object) ?? 0, axis: axisOf(properties), read });
  }
}
