import { serve } from '@halocline/coupling';
import * as domains from '@halocline/domains';
import * as schemes from '@halocline/schemes';

serve({ ...domains, ...schemes });
