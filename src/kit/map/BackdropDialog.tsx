import { FolderOpen } from 'lucide-react';
import type { Frame } from '../../formats/dataset';
import { isOnEarth } from '../../formats/earth';
import { useStore } from '../store';
import { openBoundaries } from '../store/boundaries';
import { showDialog } from '../store/data-dialog';
import { changeReadOptions } from '../store/open';
import { Button, Dialog, Disclosure, FileButton, Row, Stack, TextInput } from '../ui';
import { chooseServer, hostOf, isOwnServer, turnStreets, useStreets, useTileServer } from './tile-server';

function StreetFields({ onClose }: { onClose(): void }) {
  const server = useStreets((state) => state.server);
  const on = useTileServer() !== undefined;
  const own = isOwnServer(server);
  const turn = () => {
    turnStreets(!on);
    onClose();
  };
  return (
    <>
      <p>
        The tile server, <strong>{hostOf(server)}</strong>, learns your IP address, this site’s address and
        which areas you look at, but gets none of your events.
      </p>
      <Row>
        <Button variant={on ? 'plain' : 'primary'} onClick={turn}>
          Turn {on ? 'off' : 'on'} the street map
        </Button>
      </Row>
      <Disclosure summary="Use your own tile server" defaultOpen={own}>
        <TextInput
          label="Tile address"
          placeholder="https://example.org/{z}/{x}/{y}.png"
          hint="Raster tiles in Web Mercator. Leave it empty for OpenStreetMap."
          value={own ? server.address : ''}
          onChange={(address) => chooseServer(address, own ? server.credit : '')}
        />
        {own && (
          <TextInput
            label="Attribution"
            value={server.credit}
            onChange={(credit) => chooseServer(server.address, credit)}
          />
        )}
      </Disclosure>
    </>
  );
}

/** What lies under the maps. */
export default function BackdropDialog({ frame, onClose }: { frame: Frame; onClose(): void }) {
  const boundaries = useStore((state) => state.readOptions.boundaries);
  const closing = (act: () => unknown) => () => {
    onClose();
    act();
  };
  return (
    <Dialog title="Backdrop" onClose={onClose}>
      <Stack>
        <h3>Street map</h3>
        {isOnEarth(frame) ? (
          <StreetFields onClose={onClose} />
        ) : (
          <>
            <p>Coasts, towns and streets need the coordinate system of the events.</p>
            <Row>
              <Button variant="primary" onClick={closing(() => showDialog('columns'))}>
                Set coordinate system
              </Button>
            </Row>
          </>
        )}
        <h3>Your own boundaries or roads</h3>
        <p>
          {boundaries
            ? `${boundaries.name} ${frame.boundaries ? 'is on the maps' : 'lies away from the events'}.`
            : 'From GeoJSON, a shapefile, a GeoPackage or KML. Areas lend their names to findings; no number changes.'}
        </p>
        <Row>
          <FileButton icon={FolderOpen} onFiles={(files) => closing(() => openBoundaries(files))()}>
            {boundaries ? 'Replace' : 'Add a file'}
          </FileButton>
          {boundaries && (
            <Button onClick={closing(() => changeReadOptions({ boundaries: undefined }))}>Remove</Button>
          )}
        </Row>
        <p className="muted">
          Coasts and borders are from Natural Earth, and towns from GeoNames (CC BY 4.0). They come with
          Sepscope.
        </p>
      </Stack>
    </Dialog>
  );
}
