export const INVENTED = {};
