import type { Question } from '../../formats/dataset';
import { capitalised } from '../../formats/wording';
import { amend } from '../../kit/store/data-dialog';
import { Button, Row } from '../../kit/ui';

export function Choices({ question, primary }: { question: Question; primary?: boolean }) {
  return (
    <Row>
      {question.choices.map(({ label, patch }) => (
        <Button
          key={label}
          small={!primary}
          variant={primary ? 'primary' : 'plain'}
          onClick={() => amend(patch)}
        >
          {question.flag === '--time' && primary ? label : capitalised(label)}
        </Button>
      ))}
    </Row>
  );
}
