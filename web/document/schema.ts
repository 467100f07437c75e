/** The document's JSON Schema, which the command line reads too, and the keywords that it uses. */

import file from '../../py/thalweg/_cli/problem.schema.json';
import { isNumber, isObject, isText, type JsonObject } from './json';

export interface Schema {
  $ref?: string;
  type?: string | string[];
  enum?: unknown[];
  anyOf?: Schema[];
  default?: unknown;
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema;
  required?: string[];
  minimum?: number;
  maximum?: number;
  minItems?: number;
  maxItems?: number;
  maxLength?: number;
  maxProperties?: number;
  uniqueItems?: boolean;
  pattern?: string;
  'x-wanted'?: string;
  'x-counts'?: string;
  'x-listed'?: boolean;
  'x-since'?: number;
  'x-range'?: boolean;
  'x-lenient'?: boolean;
}

export const SCHEMA = file;

export function resolved({ $ref, ...own }: Schema): Schema {
  const steps = $ref?.split('/').slice(1);
  const target = steps?.reduce((part, step) => part[step] as JsonObject, SCHEMA as JsonObject);
  return { ...target, ...own };
}

/** Undefined for a key that the schema does not know. */
export function schemaOf(key: string, { properties = {}, additionalProperties }: Schema) {
  const schema = Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
  return schema && resolved(schema);
}

export function hasType(value: unknown, { type }: Schema): boolean {
  const own = value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
  const fits = (name: string) => name === own || (name === 'integer' && Number.isInteger(value));
  return !type || [type].flat().some(fits);
}

/** Wide enough for its ends to differ on an axis, and small enough to do arithmetic on. */
function isRange([low = 0, high = 0]: number[]): boolean {
  const size = Math.max(Math.abs(low), Math.abs(high));
  return size <= 1e150 && high - low >= Math.max(1e-150, size * 1e-14);
}

const within = (value: number, least = -Infinity, most = Infinity): boolean =>
  value >= least && value <= most;

export function matches(value: unknown, given: Schema): boolean {
  const schema = given.$ref ? resolved(given) : given;
  if (schema.anyOf) return schema.anyOf.some((branch) => matches(value, branch));
  if (schema.enum) return schema.enum.includes(value);
  if (!hasType(value, schema)) return false;
  if (isNumber(value)) return within(value, schema.minimum, schema.maximum);
  if (isText(value)) return !schema.pattern || new RegExp(schema.pattern).test(value);
  if (Array.isArray(value)) {
    return (
      within(value.length, schema.minItems, schema.maxItems) &&
      value.every((item) => matches(item, schema.items ?? {})) &&
      (!schema.uniqueItems || new Set(value).size === value.length) &&
      (!schema['x-range'] || isRange(value))
    );
  }
  return (
    !isObject(value) ||
    ((schema.required ?? []).every((key) => key in value) &&
      Object.entries(value).every(([key, item]) => matches(item, schemaOf(key, schema) ?? {})))
  );
}
