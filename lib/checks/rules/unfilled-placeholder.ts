import { namesIn, nearest, placeholdersIn } from '../../model';
import { rule } from '../rule';

const IF_TEXT = 'If it is meant as text, acknowledge this finding.';

export default rule('error', {
  description: 'Nothing fills this placeholder in, so the program would get it as text.',
  fix: `Declare a parameter, as parameters: { day: { type: 'date', default: 'yesterday' } }, and write {{ day }}. ${IF_TEXT}`,
  placeholders(texts, report) {
    for (const { at, text, declared, isFilled } of texts) {
      for (const placeholder of placeholdersIn(text)) {
        const [name = ''] = namesIn(placeholder);
        const meant = nearest(name, declared, 2);
        if (!declared.includes(name)) report(at, placeholder, { fix: meant && `Write {{ ${meant} }}. ${IF_TEXT}` });
        else if (!isFilled)
          report(at, placeholder, {
            fix: 'Move it to arguments, or to a variable of env with only letters, digits and "_" in its name.',
          });
      }
    }
  },
});
