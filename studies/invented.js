// Further cities with a known truth, of kinds that played no part in the design of the findings.
export const INVENTED = {};
