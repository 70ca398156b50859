import { describe } from 'vitest';
import { testAdaptiveWindows } from './adaptive.ts';
import { dataPassing, defaults } from './catalogue.ts';
import { couplings } from './models.ts';

describe('adaptive windows', () => testAdaptiveWindows([...defaults, ...dataPassing], couplings.slice(0, 4)));
