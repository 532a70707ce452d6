import type { Command } from 'commander';
import type { Filter } from '../engines/temporal/executions.js';
import { absoluteLocation } from '../infra/objects/location.js';
import { options } from './options.js';

/** For the commands that choose among the runs and watches on Temporal. */
export const addFilterOptions = (command: Command): Command =>
  command.addOption(options.storeFilter()).addOption(options.portfolio('only those that were given this --portfolio'));

export const filterOf = ({ store, portfolio }: Filter): Filter => ({
  store: store && absoluteLocation(store),
  portfolio,
});
