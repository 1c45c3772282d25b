// The build of sql.js that carries its WebAssembly within it, and so loads alike in Node and in a worker.
declare module 'sql.js/dist/sql-wasm-inline.js' {
  export { default } from 'sql.js';
}
