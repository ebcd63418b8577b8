import { conf } from '../support/cases';

export const mistakes = [conf({ 'spark.jars.packages': 'org.postgresql:postgresql:42.7.4' })];

export const nearCases = [conf({ 'spark.jars': 'local:///opt/lib/postgresql-42.7.4.jar' })];
