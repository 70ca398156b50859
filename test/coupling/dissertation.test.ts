import { testTables } from '../support/tables.ts';

testTables([8, 16]);
