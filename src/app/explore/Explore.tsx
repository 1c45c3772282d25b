import { useDataset } from '../store';
import { Page } from '../ui';

export default function Explore() {
  return <Page>{useDataset().name}</Page>;
}
