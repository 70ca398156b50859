import { testTables } from '../support/tables.ts';

testTables([32, 64]);
