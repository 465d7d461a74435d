// Built as dist/design/readers.js: JSCAD's own readers, which are loaded only for a design that requires such a file.
export { deserialize as amf } from '@jscad/amf-deserializer'
export { deserialize as dxf } from '@jscad/dxf-deserializer'
export { deserialize as obj } from '@jscad/obj-deserializer'
export { deserialize as stl } from '@jscad/stl-deserializer'
export { deserialize as svg } from '@jscad/svg-deserializer'
export { deserialize as x3d } from '@jscad/x3d-deserializer'
