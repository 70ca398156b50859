import { checkKeys, InputError, type Problems, sum, unknownName } from '@halocline/core';
import { checkFields, checkLaw, isExchange, isWhole } from '../laws/laws.ts';
import type { InterfaceField } from '../laws/types.ts';
import { interfaceFields, widened } from '../link/fields.ts';
import { Link } from '../link/link.ts';
import { Side } from '../link/side.ts';
import { both, checkEqualisable, commonPoints, type Face, type Pair } from '../mapping/common.ts';
import { mortarFor } from '../mapping/mortar.ts';
import { readTransfer, type TransferSettings } from '../mapping/options.ts';
import { mappings, transferFor } from '../mapping/transfer.ts';
import type { Member } from '../member.ts';
import type { InterfaceLayout, InterfaceOptions } from '../types.ts';
import { checkPort } from './port-checks.ts';
import { checkWholeFields } from './whole-fields.ts';

interface End extends Face {
  readonly member: Member;
  readonly portName: string;
}

export interface Wired {
  readonly link: Link;
  readonly layout: InterfaceLayout;
}

function portNames({ name, description }: Member): string[] {
  return Object.keys(description.ports).map((port) => `${name}.${port}`);
}

/** Names may hold dots themselves, so `domain.port` is looked up whole. */
function findEnd(name: string, members: readonly Member[]): End {
  const member = members.find((candidate) => portNames(candidate).includes(name));
  if (!member) {
    const { cause, remedy } = unknownName('port', String(name), members.flatMap(portNames));
    throw new InputError({
      cause,
      remedy: `${remedy} A port is written domain.boundary, for a boundary marked "interface".`,
    });
  }
  const portName = name.slice(member.name.length + 1);
  const port = member.description.ports[portName];
  checkPort(name, port);
  return { name, member, portName, port, adopts: member.description.adopts };
}

function connect(
  options: InterfaceOptions,
  ends: Pair<End>,
  fields: readonly InterfaceField[],
  transfer?: TransferSettings,
): Wired {
  const equalises = options.law.type === 'continuity';
  if (equalises) checkEqualisable(ends, transfer?.degree ?? 0);
  const common = commonPoints(ends, transfer?.degree);
  const sides = both((side) => {
    const { member, portName, port } = ends[side];
    return new Side(
      member.name,
      portName,
      member.description,
      widened(transferFor(ends[side], common, side, transfer), port, fields),
    );
  });
  return {
    link: new Link(options, sides, common, fields, equalises ? mortarFor(ends, common) : undefined),
    layout: {
      between: options.between,
      law: options.law.type ?? 'custom',
      ...(isWhole(options.law) && { whole: true }),
      fields,
      measure: sum([...common.weights]),
      points: common.weights.length,
      mappings: (): ReturnType<InterfaceLayout['mappings']> => mappings(ends, common, transfer),
    },
  };
}

function checkInterface(options: InterfaceOptions): true {
  checkKeys(options, ['between', 'law', 'conserve', 'transfer']);
  if (Array.isArray(options.between) && options.between.length === 2) return true;
  throw new InputError({
    path: ['between'],
    cause: 'needs two ports',
    remedy: "Write it as ['air.bottom', 'sea.top'].",
  });
}

function circularWait({ between: [first, second] }: InterfaceOptions): never {
  throw new InputError({
    cause: `under continuity each side waits for the other's new values (${first} → ${second} → ${first})`,
    remedy: 'Add iterate, which repeats each window until they agree.',
  });
}

/** Pairs the ports. Every fault is noted, so that the user sees them all at once. A `closed` domain's are unknown. */
export function wire(
  interfaces: readonly InterfaceOptions[],
  members: readonly Member[],
  iterates: boolean,
  problems: Problems,
  closed: readonly string[],
): Wired[] {
  const partners = new Map<string, number>();
  const wired: Wired[] = [];
  for (const [i, options] of interfaces.entries()) {
    if (!problems.attempt(['interfaces', i], () => checkInterface(options))) continue;
    const lawful = problems.attempt(['interfaces', i, 'law'], () => {
      checkLaw(options.law);
      return isExchange(options.law) || isWhole(options.law) || iterates || circularWait(options);
    });
    const [first, second] = options.between.map((name, side) =>
      problems.attempt(['interfaces', i, 'between', side], () => {
        const isHidden = closed.some((domain) => String(name).startsWith(`${domain}.`));
        const end = isHidden ? undefined : findEnd(name, members);
        const taken = partners.get(name);
        partners.set(name, taken ?? i);
        if (taken === undefined) return end;
        throw new InputError({
          cause: `${name} is already a side of interface ${taken}`,
          remedy: 'A port has one partner: split the boundary into parts with names of their own.',
        });
      }),
    );
    if (!lawful || !first || !second) continue;
    if (!problems.attempt(['interfaces', i], () => checkWholeFields(options, [first, second]))) continue;
    const fields = problems.attempt(['interfaces', i, 'between'], () => interfaceFields([first, second]));
    const { transfer: given } = options;
    const transfer =
      fields && given !== undefined
        ? problems.attempt(['interfaces', i, 'transfer'], () => readTransfer(given, [first, second], fields))
        : undefined;
    const connected =
      fields &&
      problems.attempt(['interfaces', i, 'law'], () => checkFields(options.law, fields)) &&
      problems.attempt(['interfaces', i, 'between'], () => connect(options, [first, second], fields, transfer));
    if (connected) wired.push(connected);
  }
  const named = new Set(interfaces.flatMap((options) => options.between ?? []));
  for (const member of members) {
    for (const [port, given] of Object.entries(member.description.ports)) {
      if (named.has(`${member.name}.${port}`)) continue;
      problems.add({
        path: ['domains', member.name, ...(given?.whole ? [] : ['boundaries', port])],
        cause: `port ${member.name}.${port} has no partner`,
        remedy: given?.whole
          ? `Add a domain that solves for ${given.whole.takes}, and join the two under the law whole-field.`
          : 'Name it in an interface, or give that boundary another kind.',
      });
    }
  }
  return wired;
}
