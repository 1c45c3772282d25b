import { Page } from '../../../kit/ui';
import { MapsCard } from './MapsCard';

export default function Model() {
  return (
    <Page narrow>
      <MapsCard />
    </Page>
  );
}
