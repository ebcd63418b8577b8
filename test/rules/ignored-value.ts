import { hadoop } from '../support/cases';

export const [mistakes, nearCases] = ['yes', 'TRUE'].map((value) => [hadoop({ 'fs.s3a.path.style.access': value })]);
