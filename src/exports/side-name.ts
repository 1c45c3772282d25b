/** A table's word for a cell below (−1), inside (0) or above (1) its envelope. */
export const sideName = (exceedance: number): string => ['deficit', '', 'excess'][exceedance + 1];
