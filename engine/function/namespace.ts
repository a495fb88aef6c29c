// What scripts know as `fn`.
export { expr } from './expr'
export * from './library'
