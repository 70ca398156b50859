import * as z from 'zod';
import { sectionSchemas } from '../case/schema.ts';
import { valueSchemas } from '../case/values.ts';

type Json = Record<string, unknown>;

/** What a file may hold. A schema's remedy for a wrong value is what an editor shows beside the key. */
function convert(schema: z.core.$ZodType): Json {
  const { $schema: _, ...converted } = z.toJSONSchema(schema, {
    io: 'input',
    target: 'draft-7',
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }): void {
      const { def } = zodSchema._zod;
      // A map of users' names is read into a Map, which JSON Schema does not know.
      if (def.type === 'map')
        Object.assign(jsonSchema, { type: 'object', additionalProperties: convert(def.valueType) });
      // zod takes an item that it prepares first for one that may be missing.
      if (def.type === 'tuple') jsonSchema.minItems = def.items.length;
      const remedy = def.error?.({} as never);
      if (typeof remedy === 'string') jsonSchema.description = remedy;
    },
  });
  return converted;
}

/** Made from the schemas that check a case. It knows each keyword in its usual spelling only. */
export function caseSchema(): Json {
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Halocline case',
    ...convert(z.strictObject(sectionSchemas(valueSchemas(new Map()), '.'))),
  };
}
